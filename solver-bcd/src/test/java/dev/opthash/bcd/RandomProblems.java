package dev.opthash.bcd;

import dev.opthash.solver.Problem;
import java.util.Arrays;
import java.util.Random;

final class RandomProblems {
  private RandomProblems() {}

  static Problem of(long seed, int keys, int buckets) {
    Random random = new Random(seed);
    long range = new long[] {5, 200, 1_000_000_000}[random.nextInt(3)];
    long offset = random.nextBoolean() ? 0 : 1_000_000_000_000_000L;
    double shift = random.nextBoolean() ? 0 : 1e6;
    double[][] features = new double[keys][];
    Arrays.setAll(features, key -> random.doubles(2, shift, shift + 5).toArray());
    return Problem.builder(random.longs(keys, offset, offset + range).toArray())
        .features(features)
        .buckets(buckets)
        .lambda(new double[] {0, 0.5, 0.95, 1}[random.nextInt(4)])
        .build();
  }

  static double objective(Problem problem, int[] assignment) {
    return problem.cost(problem.scheme(assignment)).objective();
  }
}
