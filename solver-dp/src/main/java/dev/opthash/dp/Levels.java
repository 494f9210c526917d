package dev.opthash.dp;

import dev.opthash.solver.Problem;
import java.util.Arrays;

/**
 * The distinct counts in rising order, each weighted by its number of keys, with the cost of any
 * range [from, to) of them.
 *
 * <p>Costs come from exact integer prefix sums. So that these never overflow, the gaps between huge
 * counts are divided by a power of two and rounded down. That only shortens distances, so a
 * k-median cost times {@link #unit} is still a lower bound.
 */
final class Levels {
  /** Leaves room for the doubled costs and the penalties of {@link KMedian}. */
  private static final double LARGEST_SUM = 0x1p59;

  /** Most counts of a real stream are small, and are tallied without sorting. */
  private static final int SMALL = 1 << 16;

  private final long[] counts;
  private final long[] values;
  private final int[] keysBefore;
  private final long[] sumBefore;
  private final int[] levelAtRank;
  private final int shift;

  private Levels(long[] counts, int[] keysBefore) {
    this.counts = counts;
    this.keysBefore = keysBefore;
    int size = counts.length;
    double total = 0;
    for (int level = 0; level < size; level++) {
      total += (double) (counts[level] - counts[0]) * (keysBefore[level + 1] - keysBefore[level]);
    }
    shift = total < LARGEST_SUM ? 0 : Math.getExponent(total / LARGEST_SUM) + 1;
    values = new long[size];
    sumBefore = new long[size + 1];
    levelAtRank = new int[keysBefore[size]];
    for (int level = 0; level < size; level++) {
      values[level] =
          level == 0 ? 0 : values[level - 1] + ((counts[level] - counts[level - 1]) >> shift);
      sumBefore[level + 1] =
          sumBefore[level] + values[level] * (keysBefore[level + 1] - keysBefore[level]);
      Arrays.fill(levelAtRank, keysBefore[level], keysBefore[level + 1], level);
    }
  }

  static Levels of(Problem problem) {
    int[] tally = new int[Math.min(SMALL, problem.size())];
    long[] large = new long[16];
    int larges = 0;
    for (int key = 0; key < problem.size(); key++) {
      long count = problem.count(key);
      if (count < tally.length) {
        tally[(int) count]++;
      } else {
        if (larges == large.length) {
          large = Arrays.copyOf(large, 2 * larges);
        }
        large[larges++] = count;
      }
    }
    Arrays.sort(large, 0, larges);
    long[] counts = new long[tally.length + larges];
    int[] keysBefore = new int[counts.length + 1];
    int size = 0;
    for (int count = 0; count < tally.length; count++) {
      if (tally[count] > 0) {
        counts[size] = count;
        keysBefore[size + 1] = keysBefore[size] + tally[count];
        size++;
      }
    }
    for (int i = 0; i < larges; i++) {
      if (i == 0 || large[i] != large[i - 1]) {
        counts[size] = large[i];
        keysBefore[size + 1] = keysBefore[size];
        size++;
      }
      keysBefore[size]++;
    }
    return new Levels(Arrays.copyOf(counts, size), Arrays.copyOf(keysBefore, size + 1));
  }

  int size() {
    return counts.length;
  }

  /** The counts that one unit of cost stands for. */
  double unit() {
    return Math.scalb(1.0, shift);
  }

  /** The sum of distances to the range's median. */
  long medianCost(int from, int to) {
    int median = levelAtRank[(keysBefore[from] + keysBefore[to]) >>> 1];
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

  /** Puts each key into its range, where range j is [cuts[j], cuts[j + 1]). */
  int[] assignment(Problem problem, int[] cuts) {
    long[] lowest = new long[cuts.length - 1];
    Arrays.setAll(lowest, range -> counts[cuts[range]]);
    int[] ofSmall = new int[Math.min(SMALL, problem.size() / 16)];
    Arrays.setAll(ofSmall, count -> rangeOf(count, lowest));
    int[] assignment = new int[problem.size()];
    for (int key = 0; key < assignment.length; key++) {
      long count = problem.count(key);
      assignment[key] = count < ofSmall.length ? ofSmall[(int) count] : rangeOf(count, lowest);
    }
    return assignment;
  }

  private static int rangeOf(long count, long[] lowest) {
    int found = Arrays.binarySearch(lowest, count);
    return found >= 0 ? found : -found - 2;
  }
}
