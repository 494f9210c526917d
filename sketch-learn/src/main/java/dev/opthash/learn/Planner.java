package dev.opthash.learn;

import dev.opthash.sketch.internal.Shape;
import java.util.function.IntPredicate;

/** Turns a budget and a split into the sizes of a sketch's parts, for one set of counts. */
final class Planner {
  /** No stored key takes fewer bits. */
  private static final int LEAST_BITS_A_KEY = 12;

  private final KeyCounts keys;
  private final long budget;
  private final int[] ranked;
  private final long[] countBefore;
  private final long total;

  Planner(KeyCounts keys, long budget) {
    this.keys = keys;
    this.budget = budget;
    ranked = keys.heaviest(8 * budget / LEAST_BITS_A_KEY);
    countBefore = new long[ranked.length + 1];
    for (int rank = 0; rank < ranked.length; rank++) {
      countBefore[rank + 1] = countBefore[rank] + keys.counts()[ranked[rank]];
    }
    total = keys.total();
  }

  /** The heaviest keys, heaviest first: more than any shape stores. */
  int[] ranked() {
    return ranked;
  }

  /** The smallest sketch that stores a key. */
  static long leastBudget() {
    return new Shape(1, 32, 0, 32, 0, sampleSize(0)).bytes();
  }

  private static int sampleSize(long budget) {
    return (int) Math.max(3, Math.min(127, budget / 200));
  }

  Shape shape(Split split) {
    long fixed = shape(0, 0, split).bytes();
    long ownBudget = fixed + (long) (split.ownShare() * (double) (budget - fixed));
    int own = most(ranked.length, n -> shape(n, 0, split).bytes() <= ownBudget);
    int shared = most(ranked.length - own, n -> shape(own, n, split).bytes() <= budget);
    int stored = own + shared;
    // When every key fits, what is left buys more of them their own counters.
    int owners =
        stored < keys.size()
            ? own
            : own + most(shared, n -> shape(own + n, shared - n, split).bytes() <= budget);
    return shape(owners, stored - owners, split);
  }

  private Shape shape(int own, int shared, Split split) {
    int stored = own + shared;
    double typical =
        stored < keys.size()
            ? (double) (total - countBefore[stored]) / (keys.size() - stored)
            : (double) (stored == 0 ? 0 : keys.counts()[ranked[stored - 1]]);
    int ownBits =
        Math.max(bits(0, own, typical, 10, 16), 34 - Integer.numberOfLeadingZeros(shared));
    int buckets =
        shared == 0
            ? 0
            : Math.min(shared, Integer.highestOneBit(Math.max(2, shared / split.keysPerBucket())));
    return new Shape(
        own,
        Math.min(32, ownBits),
        shared,
        bits(own, stored, typical, 7, 8),
        buckets,
        sampleSize(budget));
  }

  /**
   * A foreign key that passes for a stored one is off by that key's count. Fingerprints are long
   * enough to make the expected harm 2^-margin of a typical foreign key's count.
   */
  private int bits(int from, int to, double typical, int margin, int least) {
    double mean = (double) (countBefore[to] - countBefore[from]) / Math.max(1, to - from);
    int bits = Math.getExponent(Math.max(1, mean / Math.max(1, typical))) + 1 + margin;
    return Math.min(32, Math.max(least, bits));
  }

  /** The largest n up to the limit that fits, or 0. */
  static int most(int limit, IntPredicate fits) {
    int low = 0;
    for (int high = limit; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (fits.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
