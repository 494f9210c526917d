package dev.opthash.dp;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Variant;
import java.util.Arrays;

/**
 * The estimation error of any range [from, to) of a histogram's levels, in whole numbers.
 *
 * <p>Costs come from exact integer prefix sums. So that these never overflow, the gaps between huge
 * counts are divided by a power of two and rounded down. That only shortens distances, so a
 * k-median cost times {@link #unit} is still a lower bound.
 */
final class Levels {
  /** Leaves space for the doubled costs and the penalties of {@link KMedian}. */
  private static final double MAX_SUM = 0x1p59;

  private final Histogram histogram;
  private final long[] values;
  private final int[] keysBefore;
  private final long[] sumBefore;

  /** The level of each key in sorted order. Empty with multiplicities, whose total may be huge. */
  private final int[] levelAtRank;

  private final int shift;

  private Levels(Histogram histogram, boolean singleKeys) {
    this.histogram = histogram;
    keysBefore = histogram.keysBefore;
    long[] counts = histogram.counts;
    int size = counts.length;
    double total = 0;
    for (int level = 0; level < size; level++) {
      total += (double) (counts[level] - counts[0]) * (keysBefore[level + 1] - keysBefore[level]);
    }
    shift = total < MAX_SUM ? 0 : Math.getExponent(total / MAX_SUM) + 1;
    values = new long[size];
    sumBefore = new long[size + 1];
    levelAtRank = new int[singleKeys ? keysBefore[size] : 0];
    for (int level = 0; level < size; level++) {
      values[level] =
          level == 0 ? 0 : values[level - 1] + ((counts[level] - counts[level - 1]) >> shift);
      sumBefore[level + 1] =
          sumBefore[level] + values[level] * (keysBefore[level + 1] - keysBefore[level]);
      if (singleKeys) {
        Arrays.fill(levelAtRank, keysBefore[level], keysBefore[level + 1], level);
      }
    }
  }

  static Levels of(Problem problem) {
    return new Levels(Histogram.of(problem), !problem.variants().contains(Variant.MULTIPLICITIES));
  }

  Histogram histogram() {
    return histogram;
  }

  int size() {
    return values.length;
  }

  /** The counts that one unit of cost stands for. */
  double unit() {
    return Math.scalb(1.0, shift);
  }

  /** The sum of distances to the range's median. */
  long medianCost(int from, int to) {
    int rank = (keysBefore[from] + keysBefore[to]) >>> 1;
    int median = rank < levelAtRank.length ? levelAtRank[rank] : histogram.median(from, to, from);
    // Both products may wrap, but their difference fits.
    return values[median] * (2L * keysBefore[median] - keysBefore[from] - keysBefore[to])
        + sumBefore[from]
        + sumBefore[to]
        - 2 * sumBefore[median];
  }

  /** The sum of distances to the range's mean. */
  double meanCost(int from, int to) {
    int keys = keysBefore[to] - keysBefore[from];
    long sum = sumBefore[to] - sumBefore[from];
    long floor = sum / keys;
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] <= floor) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    // Distances below the mean equal those above it.
    int below = keysBefore[low] - keysBefore[from];
    long whole = floor * below - (sumBefore[low] - sumBefore[from]);
    return 2 * ((double) whole + (double) (sum - floor * keys) * below / keys);
  }
}
