package dev.opthash.dp;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.DistinctCounts;
import java.util.Arrays;

/** The distinct counts in rising order, called levels, each with its number of keys. */
final class Histogram {
  /** Most counts of a real stream are below this, and find their range in a table. */
  private static final int SMALL = 1 << 16;

  final long[] counts;

  /** The keys in all lower levels, with one more entry for all keys. */
  final int[] keysBefore;

  Histogram(long[] counts, int[] keysBefore) {
    this.counts = counts;
    this.keysBefore = keysBefore;
  }

  static Histogram of(Problem problem) {
    DistinctCounts.Builder builder = new DistinctCounts.Builder(problem.size());
    for (int key = 0; key < problem.size(); key++) {
      builder.add(problem.count(key));
    }
    DistinctCounts distinct = builder.build();
    long[] counts = distinct.counts();
    int[] keys = distinct.keys();
    if (problem.variants().contains(Variant.MULTIPLICITIES)) {
      // Each key has been counted once already.
      for (int key = 0; key < problem.size(); key++) {
        keys[Arrays.binarySearch(counts, problem.count(key))] += problem.multiplicity(key) - 1;
      }
    }
    int[] keysBefore = new int[counts.length + 1];
    for (int level = 0; level < counts.length; level++) {
      keysBefore[level + 1] = keysBefore[level] + keys[level];
    }
    return new Histogram(counts, keysBefore);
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
