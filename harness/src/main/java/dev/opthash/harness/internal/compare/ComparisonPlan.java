package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;

/**
 * A comparison to run: every solver configuration on every instance with every seed.
 *
 * @param chains if empty, {@code auto} and every available backend, or on the same model every
 *     library
 * @param seeds how many seeds to use, counting up from that of the options
 * @param sameModel whether each library solves one {@link SharedModel} alone
 */
public record ComparisonPlan(
    List<String> chains,
    List<Formulation> formulations,
    int seeds,
    SolveOptions options,
    boolean sameModel) {
  /**
   * Makes the runs one at a time, so that none slows another.
   *
   * @param progress is given the share of the work that is done
   */
  public ComparisonResult run(Map<String, Problem> instances, DoubleConsumer progress) {
    return new ComparisonRunner(this, instances, progress).run();
  }

  List<Long> seedList() {
    return LongStream.range(0, seeds).mapToObj(at -> options.seed() + at).toList();
  }
}
