package dev.opthash.conformance;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Variant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The problems that the kit poses. Each is a function of a seed, which failures print. */
final class Cases {
  private static final double[] LAMBDAS = {1, 1, 0.875, 0.5, 0.25, 0};

  private Cases() {}

  /** Small counts and features, which any exact backend should prove. */
  static Problem tame(long seed, int maxKeys) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int keys = maxKeys - random.nextInt(Math.min(3, maxKeys));
    long[] counts = random.longs(keys, 0, random.nextBoolean() ? 8 : 200).toArray();
    return withFeatures(
        counts, 2 + random.nextInt(2), LAMBDAS[random.nextInt(LAMBDAS.length)], random, 1);
  }

  /** Numbers that strain floating point: huge, of very different sizes, or tiny. */
  static Problem wild(long seed, int maxKeys) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    long[] counts = new long[maxKeys];
    int kind = random.nextInt(5);
    long apart = (long) Math.pow(10, 3 + random.nextInt(13));
    Arrays.setAll(
        counts,
        key ->
            switch (kind) {
              case 0 -> random.nextLong(1_000_000_000);
              case 1 -> (long) Math.pow((double) apart, random.nextDouble());
              case 2 -> 1_000_000_000_000_000L + random.nextInt(100);
              case 3 -> random.nextInt(2) * apart + random.nextInt(20);
              default -> random.nextLong(Long.MAX_VALUE) >> random.nextInt(62);
            });
    double scale = Math.scalb(1.0, 10 * (random.nextInt(5) - 2));
    return withFeatures(
        counts, 2 + random.nextInt(2), LAMBDAS[random.nextInt(LAMBDAS.length)], random, scale);
  }

  /** Skewed counts and scattered features, in any size. */
  static Problem skewed(long seed, int keys, int buckets) {
    Random random = new Random(seed);
    long[] counts =
        IntStream.range(0, keys)
            .mapToLong(key -> (long) (300 / Math.pow(1 + random.nextDouble() * keys, 0.8)))
            .toArray();
    return withFeatures(counts, buckets, 0.5, random, 1);
  }

  /**
   * Sparse rows: one dense feature, and 11 that few keys have. For some seeds the dense one is near
   * 10⁹.
   */
  static Problem sparse(long seed, int keys) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int dimensions = 12;
    double offset = random.nextBoolean() ? 1e9 : 0;
    int[][] listed = new int[keys][];
    double[][] values = new double[keys][];
    for (int key = 0; key < keys; key++) {
      listed[key] =
          IntStream.range(0, dimensions).filter(d -> d == 0 || random.nextInt(8) == 0).toArray();
      values[key] =
          IntStream.of(listed[key])
              .mapToDouble(d -> (d == 0 ? offset : 0) + 1 + random.nextInt(3))
              .toArray();
    }
    return Problem.builder(random.longs(keys, 0, 8).toArray())
        .sparseFeatures(dimensions, listed, values)
        .buckets(2 + random.nextInt(2))
        .lambda(0.5)
        .build();
  }

  /** The corners of the problem, and the three cases that dynamic programming gets wrong. */
  static List<Problem> corners() {
    long offset = 1_000_000_000_000_000L;
    return List.of(
        Problem.builder(1, 1, 10, 21).buckets(2).build(),
        Problem.builder(1, 11, 11, 11, 16, 16, 16, 21).buckets(2).build(),
        Problem.builder(3, 6, 6, 6, 6, 9, 9, 13).buckets(2).build(),
        Problem.builder(7).buckets(1).build(),
        Problem.builder(7).buckets(3).build(),
        Problem.builder(0, 5, 9, 30).buckets(1).build(),
        Problem.builder(0, 5, 9, 30).buckets(4).build(),
        Problem.builder(0, 5, 9).buckets(Integer.MAX_VALUE).build(),
        Problem.builder(4, 4, 4, 4, 4).buckets(2).build(),
        Problem.builder(0, 0, 0).buckets(2).build(),
        Problem.builder(
                LongStream.of(1, 2, 4, 40, 41, 47, 90, 93).map(count -> offset + count).toArray())
            .buckets(3)
            .build(),
        withFeatures(new long[] {9, 1, 50, 3, 3}, 2, 0, new Random(1), 1),
        withFeatures(new long[] {4, 4, 4, 4, 4}, 2, 0.5, new Random(2), 1),
        withFeatures(new long[] {9, 1, 50, 3, 3}, 2, 0.5, new Random(3), 0));
  }

  /** Features are multiples of 1/16, so that shifting them is exact. */
  private static Problem withFeatures(
      long[] counts, int buckets, double lambda, Random random, double scale) {
    double[][] features = new double[counts.length][2];
    for (double[] row : features) {
      Arrays.setAll(row, d -> scale * Math.rint(32 * random.nextGaussian()) / 16);
    }
    return Problem.builder(counts).features(features).buckets(buckets).lambda(lambda).build();
  }

  static int[] randomAssignment(Problem problem, long seed) {
    return new Random(seed)
        .ints(problem.size(), 0, Math.min(problem.buckets(), problem.size()))
        .toArray();
  }

  /** The same keys in another order, with counts and features shifted. */
  static Problem disguised(Problem problem, long seed) {
    List<Integer> order =
        IntStream.range(0, problem.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(order, new Random(seed));
    return rebuilt(problem, order, 1_000_000_000_000L, 1 << 20).build();
  }

  static Problem withBuckets(Problem problem, int buckets) {
    return copy(problem).buckets(buckets).build();
  }

  static Problem withLambda(Problem problem, double lambda) {
    return copy(problem).lambda(lambda).build();
  }

  /** A builder with all of a problem's parts. */
  static Problem.Builder copy(Problem problem) {
    return rebuilt(problem, IntStream.range(0, problem.size()).boxed().toList(), 0, 0);
  }

  private static Problem.Builder rebuilt(
      Problem problem, List<Integer> order, long countShift, double featureShift) {
    Problem.Builder parts =
        Problem.builder(order.stream().mapToLong(key -> problem.count(key) + countShift).toArray())
            .features(
                order.stream()
                    .map(
                        key ->
                            DoubleStream.of(features(problem, key))
                                .map(x -> x + featureShift)
                                .toArray())
                    .toArray(double[][]::new))
            .buckets(problem.buckets())
            .lambda(problem.lambda())
            .centre(problem.centre())
            .bitPrice(problem.bitPrice())
            .bitsPerBucket(problem.bitsPerBucket());
    return problem.variants().contains(Variant.MULTIPLICITIES)
        ? parts.multiplicities(order.stream().mapToInt(problem::multiplicity).toArray())
        : parts;
  }

  private static double[] features(Problem problem, int key) {
    return IntStream.range(0, problem.dimensions())
        .mapToDouble(d -> problem.feature(key, d))
        .toArray();
  }

  /** All of a problem, for a failure's message. */
  static String describe(Problem problem) {
    Object[] features =
        IntStream.range(0, problem.size()).mapToObj(key -> features(problem, key)).toArray();
    return problem
        + " counts "
        + Arrays.toString(problem.counts())
        + " features "
        + Arrays.deepToString(features)
        + (problem.variants().contains(Variant.MULTIPLICITIES)
            ? " multiplicities "
                + IntStream.range(0, problem.size()).mapToObj(problem::multiplicity).toList()
            : "");
  }
}
