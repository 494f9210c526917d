package dev.opthash.harness.internal.compare;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;

/**
 * A comparison to run: every solver configuration on every instance with every seed.
 *
 * @param chains if empty, {@code auto} and every available backend
 * @param seeds how many seeds to use, counting up from that of the options
 */
public record ComparisonPlan(
    List<String> chains, List<Formulation> formulations, int seeds, SolveOptions options) {
  private static final System.Logger LOG = System.getLogger(ComparisonPlan.class.getName());

  /**
   * Makes the runs one at a time, so that none slows another.
   *
   * @param progress is given the share of the work that is done
   */
  public ComparisonResult run(Map<String, Problem> instances, DoubleConsumer progress) {
    List<SolverConfiguration> configurations =
        SolverConfiguration.expand(chains, formulations, options);
    List<Long> seedList = LongStream.range(0, seeds).mapToObj(at -> options.seed() + at).toList();
    List<SolverRun> runs = new ArrayList<>();
    for (SolverConfiguration configuration : configurations) {
      try (Worker worker = new Worker(configuration)) {
        for (Map.Entry<String, Problem> instance : instances.entrySet()) {
          for (long seed : seedList) {
            LOG.log(
                DEBUG,
                () ->
                    "running "
                        + configuration.label()
                        + " on "
                        + Text.printable(instance.getKey())
                        + " with seed "
                        + seed);
            SolveResult result = worker.solve(instance.getValue(), options.withSeed(seed));
            runs.add(new SolverRun(instance.getKey(), configuration, seed, result));
            progress.accept(
                (double) runs.size() / configurations.size() / instances.size() / seeds);
          }
        }
      }
    }
    ComparisonStatistics statistics = new ComparisonStatistics(runs);
    return new ComparisonResult(
        statistics, new ComparisonLayout(statistics, options, seedList).page());
  }
}
