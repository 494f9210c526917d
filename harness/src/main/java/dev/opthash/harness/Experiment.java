package dev.opthash.harness;

import dev.opthash.solver.internal.BadArgumentException;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Studies on generated input. Most repeat those of "the paper": Bertsimas and Digalakis,
 * <i>Frequency Estimation in Data Streams: Learning the Optimal Hashing Scheme</i>. Each has a
 * quick size and the paper's full one.
 *
 * <p>Runs share no state, so several threads may run studies at once, though they then disturb each
 * other's timings.
 */
public enum Experiment {
  /** Experiment 1: the errors and times of exact and heuristic solvers as λ varies. */
  LAMBDA,
  /** Experiment 2: dynamic programming beside descent at λ = 1, as the problem grows. */
  DP_VS_BCD,
  /** Experiment 3: how much descent depends on its start, at λ = 0.5. */
  STARTS,
  /** Experiment 4: errors on seen and unseen keys as more of the keys are seen in the prefix. */
  SEEN_SHARE,
  /** Experiment 5: the classifiers, on unseen keys. */
  CLASSIFIERS,
  /** The picture of the learned buckets in feature space. */
  BUCKETS,
  /** Errors by memory and by day, on the simulated query log. */
  QUERIES,
  /** Not the paper's: the largest problem that each exact backend proves within a limit. */
  SIZES,
  /** Not the paper's: the gap that {@code auto} certifies on large instances of several kinds. */
  GAPS,
  /** Not the paper's: our search beside its Algorithm 1 and k-means++, as b / n grows. */
  SEARCH,
  /** Not the paper's: the MILP libraries beside a control with none, and alone on one model. */
  LIBRARIES;

  /** A metric of one method at one value of the variable, over the repeats. */
  public record Measurement(
      String metric, String method, double x, double mean, double standardDeviation) {}

  /**
   * The result of {@code auto} on one instance of {@link #GAPS}.
   *
   * @param timeLimit in seconds
   * @param chain the backends that ran, written like {@code "dp,bcd"}; one that failed has {@code "
   *     (failed)"} after its name
   */
  public record Gap(
      String kind,
      int keys,
      int features,
      int buckets,
      double lambda,
      double timeLimit,
      double objective,
      double lowerBound,
      double gap,
      double seconds,
      String chain) {}

  /**
   * Runs the study. The results are {@link Evaluation.Score scores} for {@link #QUERIES}, {@link
   * Gap gaps} for {@link #GAPS}, and {@link Measurement measurements} for the others.
   *
   * @param full whether to use the paper's sizes and repeats
   * @param progress is given the share of the work that is done, on the calling thread
   * @throws IllegalArgumentException if a backend that the study names is not on the class path or
   *     the module path
   * @throws java.io.UncheckedIOException if {@link #SIZES} or {@link #LIBRARIES} cannot start a JVM
   * @throws IllegalStateException if the thread is interrupted while one of those waits for a run
   */
  public Report<?> run(boolean full, long seed, DoubleConsumer progress) {
    return run(full ? Scale.FULL : Scale.QUICK, seed, null, progress);
  }

  /**
   * Runs {@link #SIZES}, {@link #GAPS} or {@link #LIBRARIES} with this limit on each solve, in
   * place of their own.
   *
   * @throws IllegalArgumentException if this is another study, or the limit is not positive
   * @see #run(boolean, long, DoubleConsumer)
   */
  public Report<?> run(boolean full, long seed, Duration timeLimit, DoubleConsumer progress) {
    if (this != SIZES && this != GAPS && this != LIBRARIES) {
      throw new BadArgumentException(
          "only the experiments libraries, sizes and gaps take a time limit");
    }
    return run(full ? Scale.FULL : Scale.QUICK, seed, timeLimit, progress);
  }

  Report<?> run(Scale scale, long seed, @Nullable Duration timeLimit, DoubleConsumer progress) {
    return switch (this) {
      case LAMBDA -> new SolverStudies(scale, seed, progress).lambda();
      case DP_VS_BCD -> new SolverStudies(scale, seed, progress).dpVersusBcd();
      case STARTS -> new SolverStudies(scale, seed, progress).starts();
      case SEEN_SHARE -> new UnseenStudies(scale, seed, progress).seenShare();
      case CLASSIFIERS -> new UnseenStudies(scale, seed, progress).classifiers();
      case BUCKETS -> BucketPicture.run(scale, seed);
      case QUERIES -> QueryLogStudy.run(scale, seed, progress);
      case SIZES -> SizeStudy.run(scale, seed, timeLimit, progress);
      case SEARCH -> SearchStudy.run(scale, seed, progress);
      case LIBRARIES -> LibraryStudy.run(scale, seed, timeLimit, progress);
      case GAPS -> GapStudy.run(scale, seed, timeLimit, progress);
    };
  }
}
