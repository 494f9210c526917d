package dev.opthash.conformance;

import dev.opthash.solver.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A problem of 14 to 18 keys whose relaxation is usually fractional, so that a proof needs cuts,
 * branches or a list.
 *
 * @param runnerUp an assignment that is nearly the best. From that start, a bound that is a little
 *     too high ends the search with a false proof.
 */
@SuppressWarnings("ArrayRecordComponent")
record Fractional(Problem problem, double optimum, int[] runnerUp) {
  static Fractional of(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int keys = 14 + Math.floorMod(seed, 5);
    Problem problem = seed % 3 == 2 ? repeatedCounts(random, keys) : oddRings(random, keys);
    SubsetSearch search = new SubsetSearch(problem);
    int[] best = search.best();
    return new Fractional(problem, Exhaustive.objective(problem, best), search.runnerUp(best));
  }

  /** A relaxation covers a ring of 3, 5 or 7 keys with half of each pair of neighbours. */
  private static Problem oddRings(Random random, int keys) {
    List<double[]> features = new ArrayList<>();
    for (int ring = 0; features.size() < keys; ring++) {
      int corners = Math.min(keys - features.size(), 3 + 2 * random.nextInt(3));
      double radius = 0.5 / Math.sin(Math.PI / Math.max(2, corners));
      for (int corner = 0; corner < corners; corner++) {
        double angle = 2 * Math.PI * corner / corners;
        features.add(
            new double[] {
              3.2 * ring + radius * Math.cos(angle) + 0.03 * random.nextGaussian(),
              radius * Math.sin(angle) + 0.03 * random.nextGaussian()
            });
      }
    }
    return Problem.builder(random.longs(keys, 5, 7).toArray())
        .features(features.toArray(double[][]::new))
        .buckets(keys / 2 - random.nextInt(2))
        .lambda(random.nextBoolean() ? 0 : 0.2)
        .build();
  }

  /** A relaxation may cover three of four equal counts with three quarters of a bucket. */
  private static Problem repeatedCounts(Random random, int keys) {
    long[] counts = new long[keys];
    long count = 0;
    for (int key = 0; key < keys; key++) {
      count += key == 0 || random.nextInt(5) < 3 ? 20 + random.nextInt(20) : 0;
      counts[key] = count;
    }
    return Problem.builder(counts).buckets(4 + random.nextInt(4)).lambda(1).build();
  }
}
