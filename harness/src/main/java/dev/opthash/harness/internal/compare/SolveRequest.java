package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.SparseRows;
import dev.opthash.solver.internal.features.ProblemFeatures;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem and its options as plain values, which are sent to a worker JVM as JSON. */
@SuppressWarnings("ArrayRecordComponent")
record SolveRequest(
    SolverConfiguration configuration,
    long[] counts,
    int dimensions,
    int[][] listedFeatures,
    double[][] featureValues,
    int buckets,
    double lambda,
    Centre centre,
    double bitPrice,
    double bitsPerBucket,
    int @Nullable [] multiplicities,
    long limitMillis,
    int threads,
    double gap,
    long seed,
    @Nullable SharedModel model,
    boolean logged) {

  /** A longer limit is cut to this, so that its milliseconds cannot overflow. */
  private static final Duration MAX_TIME_LIMIT = Duration.ofDays(365);

  static SolveRequest of(
      SolverConfiguration configuration,
      Problem problem,
      SolveOptions options,
      @Nullable SharedModel model,
      boolean logged) {
    SparseRows features = ProblemFeatures.of(problem);
    Duration limit = Collections.min(List.of(options.timeLimit(), MAX_TIME_LIMIT));
    return new SolveRequest(
        configuration,
        problem.counts(),
        features.width(),
        IntStream.range(0, problem.size()).mapToObj(features::columns).toArray(int[][]::new),
        IntStream.range(0, problem.size()).mapToObj(features::values).toArray(double[][]::new),
        problem.buckets(),
        problem.lambda(),
        problem.centre(),
        problem.bitPrice(),
        problem.bitsPerBucket(),
        problem.variants().contains(Variant.MULTIPLICITIES)
            ? IntStream.range(0, problem.size()).map(problem::multiplicity).toArray()
            : null,
        Math.max(1, limit.toMillis()),
        options.threads(),
        options.gap(),
        options.seed(),
        model,
        logged);
  }

  Problem problem() {
    Problem.Builder builder =
        Problem.builder(counts)
            .sparseFeatures(dimensions, listedFeatures, featureValues)
            .buckets(buckets)
            .lambda(lambda)
            .centre(centre)
            .bitPrice(bitPrice)
            .bitsPerBucket(bitsPerBucket);
    return (multiplicities == null ? builder : builder.multiplicities(multiplicities)).build();
  }

  SolveOptions options() {
    return SolveOptions.defaults()
        .withTimeLimit(Duration.ofMillis(limitMillis))
        .withThreads(threads)
        .withGap(gap)
        .withSeed(seed);
  }
}
