package dev.opthash.dp;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Variant;
import java.util.Arrays;

/** The distinct counts in rising order, called levels, each with its number of keys. */
final class Histogram {
  /** Most counts of a real stream are small, and are tallied without sorting. */
  private static final int SMALL = 1 << 16;

  final long[] counts;

  /** The keys in all lower levels, with one more entry for all keys. */
  final int[] keysBefore;

  Histogram(long[] counts, int[] keysBefore) {
    this.counts = counts;
    this.keysBefore = keysBefore;
  }

  static Histogram of(Problem problem) {
    Histogram plain = ofSingleKeys(problem);
    if (!problem.variants().contains(Variant.MULTIPLICITIES)) {
      return plain;
    }
    int[] keysBefore = new int[plain.size() + 1];
    for (int key = 0; key < problem.size(); key++) {
      keysBefore[Arrays.binarySearch(plain.counts, problem.count(key)) + 1] +=
          problem.multiplicity(key);
    }
    for (int level = 0; level < plain.size(); level++) {
      keysBefore[level + 1] += keysBefore[level];
    }
    return new Histogram(plain.counts, keysBefore);
  }

  private static Histogram ofSingleKeys(Problem problem) {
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
    return new Histogram(Arrays.copyOf(counts, size), Arrays.copyOf(keysBefore, size + 1));
  }

  int size() {
    return counts.length;
  }

  /** The keys in the levels [from, to). */
  int keys(int from, int to) {
    return keysBefore[to] - keysBefore[from];
  }

  /**
   * The level of the median key of [from, to). The search doubles its steps upwards from a level
   * that the median is known not to be below, so a close one makes it take constant time.
   */
  int median(int from, int to, int atLeast) {
    int rank = (keysBefore[from] + keysBefore[to]) >>> 1;
    int low = Math.max(from, atLeast);
    int step = 1;
    while (step < to - low && keysBefore[low + step] <= rank) {
      low += step;
      step *= 2;
    }
    for (step /= 2; step > 0; step /= 2) {
      if (step < to - low && keysBefore[low + step] <= rank) {
        low += step;
      }
    }
    return low;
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
