package dev.opthash.bcd;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import java.util.Arrays;

/**
 * A problem laid out for search: keys in rising order of count, with features centred where that is
 * exact.
 */
final class Keys {
  final int size;
  final int buckets;
  final double lambda;

  /** 0 at λ = 1, where features do not matter. */
  final int dimensions;

  final long[] counts;
  final double[] features;

  /** The rank of each key's count among the distinct counts. */
  final int[] level;

  final int levels;
  private final int[] original;

  Keys(Problem problem) {
    size = problem.size();
    buckets = Math.min(problem.buckets(), size);
    lambda = problem.lambda();
    dimensions = lambda == 1 ? 0 : problem.dimensions();
    counts = problem.counts();
    Arrays.sort(counts);
    level = new int[size];
    int[] next = new int[size];
    long[] distinct = new long[size];
    int found = 0;
    for (int key = 0; key < size; key++) {
      if (key == 0 || counts[key] != counts[key - 1]) {
        distinct[found] = counts[key];
        next[found++] = key;
      }
      level[key] = found - 1;
    }
    levels = found;
    original = new int[size];
    for (int key = 0; key < size; key++) {
      original[next[Arrays.binarySearch(distinct, 0, levels, problem.count(key))]++] = key;
    }
    features = new double[size * dimensions];
    for (int d = 0; d < dimensions; d++) {
      double centre = exactCentre(problem, d, problem.feature(original[size / 2], d));
      for (int key = 0; key < size; key++) {
        features[key * dimensions + d] = problem.feature(original[key], d) - centre;
      }
    }
  }

  /**
   * The wanted centre if every key's feature can be moved by it without rounding, and else 0.
   * Taking a timestamp from a fraction would change the distances, and bounds on the changed
   * distances need not hold for the true ones.
   */
  private static double exactCentre(Problem problem, int dimension, double wanted) {
    for (int key = 0; key < problem.size(); key++) {
      double feature = problem.feature(key, dimension);
      double moved = feature - wanted;
      // Of these two ways back, the one from the larger operand is exact, and shows any rounding.
      if (moved + wanted != feature || feature - moved != wanted) {
        return 0;
      }
    }
    return wanted;
  }

  double squaredDistance(int key, int other) {
    return squaredDistance(key, features, other);
  }

  double squaredDistance(int key, double[] point) {
    return squaredDistance(key, point, 0);
  }

  /** The distance to one of several points that lie one after another. */
  private double squaredDistance(int key, double[] points, int point) {
    double sum = 0;
    for (int d = 0; d < dimensions; d++) {
      double difference = features[key * dimensions + d] - points[point * dimensions + d];
      sum += difference * difference;
    }
    return sum;
  }

  /** A scheme's buckets in this order of keys. */
  int[] fromProblem(Scheme scheme) {
    int[] assignment = new int[size];
    Arrays.setAll(assignment, key -> scheme.bucketOf(original[key]));
    return assignment;
  }

  /** An assignment in the problem's order of keys. */
  int[] toProblem(int[] assignment) {
    int[] reordered = new int[size];
    for (int key = 0; key < size; key++) {
      reordered[original[key]] = assignment[key];
    }
    return reordered;
  }
}
