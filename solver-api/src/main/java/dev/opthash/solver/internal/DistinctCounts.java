package dev.opthash.solver.internal;

import java.util.Arrays;

/** The distinct counts of some keys in rising order, and the number of keys that have each. */
@SuppressWarnings("ArrayRecordComponent")
public record DistinctCounts(long[] counts, int[] keys) {
  /** Gathers the keys' counts one at a time. */
  public static final class Builder {
    /** Most counts of a real stream are below this, and are tallied without sorting. */
    private static final int SMALL = 1 << 16;

    private final int[] small;
    private long[] large = new long[16];
    private int larges;

    /** The expected number of keys only keeps the tally of a few keys short. */
    public Builder(int expectedKeys) {
      small = new int[Math.min(SMALL, expectedKeys)];
    }

    public void add(long count) {
      if (count < small.length) {
        small[(int) count]++;
        return;
      }
      if (larges == large.length) {
        large = Arrays.copyOf(large, 2 * larges);
      }
      large[larges++] = count;
    }

    public DistinctCounts build() {
      Arrays.sort(large, 0, larges);
      long[] counts = new long[small.length + larges];
      int[] keys = new int[counts.length];
      int size = 0;
      for (int count = 0; count < small.length; count++) {
        if (small[count] > 0) {
          counts[size] = count;
          keys[size++] = small[count];
        }
      }
      for (int at = 0; at < larges; at++) {
        if (at == 0 || large[at] != large[at - 1]) {
          counts[size++] = large[at];
        }
        keys[size - 1]++;
      }
      return new DistinctCounts(Arrays.copyOf(counts, size), Arrays.copyOf(keys, size));
    }
  }
}
