package dev.opthash.bcd;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

final class RandomProblems {
  private RandomProblems() {}

  static Problem of(long seed, int keys, int buckets) {
    return parts(new Random(seed), keys, buckets).build();
  }

  /** A problem with medians, priced bits or both, and in some cases multiplicities. */
  static Problem variant(long seed, int keys, int buckets) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Problem.Builder parts = parts(random, keys, buckets).bitsPerBucket(8 * random.nextInt(2));
    int kind = random.nextInt(5);
    parts
        .centre(kind == 0 ? Centre.MEAN : Centre.MEDIAN)
        .bitPrice(kind % 2 == 0 ? Math.pow(10, random.nextInt(-1, 3)) : 0);
    if (kind >= 3) {
      parts
          .features(new double[keys][0])
          .lambda(1)
          .multiplicities(random.ints(keys, 1, random.nextBoolean() ? 3 : 100).toArray());
    }
    return parts.build();
  }

  private static Problem.Builder parts(Random random, int keys, int buckets) {
    long range = new long[] {5, 200, 1_000_000_000}[random.nextInt(3)];
    long offset = random.nextBoolean() ? 0 : 1_000_000_000_000_000L;
    double shift = random.nextBoolean() ? 0 : 1e6;
    double[][] features = new double[keys][];
    Arrays.setAll(features, key -> random.doubles(2, shift, shift + 5).toArray());
    return Problem.builder(random.longs(keys, offset, offset + range).toArray())
        .features(features)
        .buckets(buckets)
        .lambda(new double[] {0, 0.5, 0.95, 1}[random.nextInt(4)]);
  }

  static double objective(Problem problem, int[] assignment) {
    return problem.cost(problem.scheme(assignment)).objective();
  }
}
