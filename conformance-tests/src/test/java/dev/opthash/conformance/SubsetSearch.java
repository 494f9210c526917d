package dev.opthash.conformance;

import dev.opthash.solver.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tries every partition of up to 18 keys, by dynamic programming over subsets in floating point. It
 * prices buckets from the definition, and shares no code with a solver.
 */
final class SubsetSearch {
  private final int size;
  private final int buckets;

  /** The cost of each set of keys as one bucket. */
  private final double[] cost;

  SubsetSearch(Problem problem) {
    size = problem.size();
    buckets = Math.min(size, problem.buckets());
    cost = new double[1 << size];
    double[] similarity = new double[cost.length];
    for (int set = 1; set < cost.length; set++) {
      int[] keys = keysOf(set);
      similarity[set] = similarity[set & (set - 1)];
      double mean = 0;
      for (int key : keys) {
        similarity[set] += 2 * squaredDistance(problem, keys[0], key);
        mean += (double) problem.count(key) / keys.length;
      }
      for (int key : keys) {
        cost[set] += problem.lambda() * Math.abs((double) problem.count(key) - mean);
      }
      cost[set] += (1 - problem.lambda()) * similarity[set];
    }
  }

  private int[] keysOf(int set) {
    return IntStream.range(0, size).filter(key -> ((set >> key) & 1) == 1).toArray();
  }

  private static double squaredDistance(Problem problem, int one, int other) {
    double sum = 0;
    for (int d = 0; d < problem.dimensions(); d++) {
      double difference = problem.feature(one, d) - problem.feature(other, d);
      sum += difference * difference;
    }
    return sum;
  }

  /** A best assignment. */
  int[] best() {
    // least[k][set] is the cost of a set in the buckets from k on. Each bucket takes the first key
    // that is left, so those sets have none of the first k keys.
    double[][] least = new double[buckets][];
    int[][] first = new int[buckets][cost.length];
    least[buckets - 1] = cost;
    Arrays.setAll(first[buckets - 1], set -> set);
    int all = cost.length - 1;
    for (int k = buckets - 2; k >= 0; k--) {
      least[k] = new double[cost.length];
      for (int set = k == 0 ? all : 1 << k; set <= all; set += 1 << k) {
        least[k][set] = cost[set];
        first[k][set] = set;
        int others = set & (set - 1);
        for (int rest = others; rest > 0; rest = (rest - 1) & others) {
          double sum = cost[set ^ rest] + least[k + 1][rest];
          if (sum < least[k][set]) {
            least[k][set] = sum;
            first[k][set] = set ^ rest;
          }
        }
      }
    }
    int[] assignment = new int[size];
    for (int k = 0, left = all; left > 0; left ^= first[k++][left]) {
      for (int key : keysOf(first[k][left])) {
        assignment[key] = k;
      }
    }
    return assignment;
  }

  /** The best assignment that never uses the dearest bucket of the given one. */
  int[] runnerUp(int[] best) {
    int[] sets = new int[buckets];
    IntStream.range(0, size).forEach(key -> sets[best[key]] |= 1 << key);
    int dearest = IntStream.of(sets).reduce((a, b) -> cost[a] >= cost[b] ? a : b).orElseThrow();
    double kept = cost[dearest];
    cost[dearest] = Double.POSITIVE_INFINITY;
    int[] other = best();
    cost[dearest] = kept;
    return other;
  }
}
