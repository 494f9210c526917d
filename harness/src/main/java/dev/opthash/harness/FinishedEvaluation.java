package dev.opthash.harness;

import dev.opthash.harness.internal.finished.FinishedPlan;
import dev.opthash.harness.internal.finished.FinishedScore;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Measures a packed table on a stream's final counts, beside three rivals of equal size. The rivals
 * are a table whose buckets are geometric ranges, our sketch learned from all the counts, and
 * Count-Min.
 *
 * <p>It is immutable, and safe to share between threads: each {@code with} method returns a changed
 * copy. A run uses the common fork-join pool.
 */
public final class FinishedEvaluation {
  /**
   * One estimator at one budget. The errors are those of {@link Evaluation.Errors}, over all keys.
   *
   * @param bytes what it took
   * @param setting a sketch's best mode or depth, or a table's number of buckets
   * @param falsePositiveRate the share of absent keys whose estimate is above 0
   * @param meanAbsentEstimate the mean estimate of absent keys, with those that read 0
   */
  public record Score(
      String estimator,
      long memory,
      long bytes,
      String setting,
      double averageError,
      double weightedError,
      double falsePositiveRate,
      double meanAbsentEstimate) {}

  private final FinishedPlan plan;
  private final DoubleConsumer progress;

  /**
   * An evaluation at each of these numbers of bytes. With none, it takes the size of the exact
   * table, and up to five halvings of that.
   */
  public FinishedEvaluation(List<Long> budgets) {
    this(
        new FinishedPlan(
            budgets.stream().distinct().sorted().toList(), new Packer(), new Learner(), 0),
        done -> {});
  }

  private FinishedEvaluation(FinishedPlan plan, DoubleConsumer progress) {
    this.plan = plan;
    this.progress = progress;
  }

  /** Sets the packer of the tables. Give it no size, scheme or rate of false positives. */
  public FinishedEvaluation withPacker(Packer packer) {
    return new FinishedEvaluation(
        new FinishedPlan(plan.budgets(), packer, plan.learner(), plan.seed()), progress);
  }

  /** Sets the learner, and options that replace its own. Its memory and mode are replaced too. */
  public FinishedEvaluation withLearner(Learner learner, SolveOptions options) {
    return new FinishedEvaluation(
        new FinishedPlan(
            plan.budgets(), plan.packer(), learner.withOptions(options), options.seed()),
        progress);
  }

  /**
   * Sets a listener for the share of the work that is done. It is called on the thread of {@link
   * #run}.
   */
  public FinishedEvaluation withProgress(DoubleConsumer listener) {
    return new FinishedEvaluation(plan, listener);
  }

  /**
   * Runs every estimator on a stream, which the report calls by this name. Where the learner
   * refuses, the sketch is left out, and the report says why.
   *
   * @throws IllegalArgumentException if the stream is empty, or the packer refuses a budget
   * @throws IllegalStateException if a solver finds no scheme
   */
  public Report<Score> run(String name, Recording stream) {
    FinishedPlan.Result result = plan.run(name, stream.stream(), progress);
    return new Report<>(
        result.page(), result.scores().stream().map(FinishedEvaluation::published).toList());
  }

  private static Score published(FinishedScore score) {
    return new Score(
        score.contender().label(),
        score.memory(),
        score.bytes(),
        score.setting(),
        score.errors().average(),
        score.errors().weighted(),
        score.falsePositiveRate(),
        score.meanAbsentEstimate());
  }
}
