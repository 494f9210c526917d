package dev.opthash.solver;

import java.util.SplittableRandom;

/** Finds each bucket's median count by quickselect, in expected linear time. */
final class Medians {
  private final long[] counts;
  private final int[] weights;
  private final SplittableRandom pivots = new SplittableRandom(0);

  private Medians(int keys) {
    counts = new long[keys];
    weights = new int[keys];
  }

  /** The lower median of each bucket, with each key counted as often as its multiplicity. */
  static long[] of(Problem problem, Scheme scheme) {
    int[] next = new int[scheme.buckets() + 1];
    long[] totals = new long[scheme.buckets()];
    for (int key = 0; key < scheme.size(); key++) {
      next[scheme.bucketOf(key) + 1]++;
      totals[scheme.bucketOf(key)] += problem.multiplicity(key);
    }
    for (int bucket = 0; bucket < totals.length; bucket++) {
      next[bucket + 1] += next[bucket];
    }
    Medians grouped = new Medians(scheme.size());
    for (int key = 0; key < scheme.size(); key++) {
      int at = next[scheme.bucketOf(key)]++;
      grouped.counts[at] = problem.count(key);
      grouped.weights[at] = problem.multiplicity(key);
    }
    long[] medians = new long[totals.length];
    for (int bucket = 0, from = 0; bucket < medians.length; from = next[bucket++]) {
      medians[bucket] = grouped.select(from, next[bucket], (totals[bucket] - 1) / 2);
    }
    return medians;
  }

  /** The count in [from, to) that has this much weight before it in sorted order. */
  private long select(int from, int to, long rank) {
    while (to - from > 1) {
      long pivot = counts[pivots.nextInt(from, to)];
      int less = from;
      int greater = to;
      long weightLess = 0;
      long weightEqual = 0;
      for (int at = from; at < greater; ) {
        if (counts[at] < pivot) {
          weightLess += weights[at];
          swap(less++, at++);
        } else if (counts[at] > pivot) {
          swap(at, --greater);
        } else {
          weightEqual += weights[at++];
        }
      }
      if (rank < weightLess) {
        to = less;
      } else if (rank < weightLess + weightEqual) {
        return pivot;
      } else {
        rank -= weightLess + weightEqual;
        from = greater;
      }
    }
    return counts[from];
  }

  private void swap(int first, int second) {
    long count = counts[first];
    counts[first] = counts[second];
    counts[second] = count;
    int weight = weights[first];
    weights[first] = weights[second];
    weights[second] = weight;
  }
}
