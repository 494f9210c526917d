package dev.opthash.learn.internal.packing;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Counts in rising order, each with the number of keys that have it. It is all that a solver needs
 * to know of a table's keys, and is far smaller than they are.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Histogram(long[] counts, int[] keys) {
  /** Most counts of a real table are below this, and are tallied without sorting. */
  private static final int SMALL = 1 << 16;

  /** Gathers counts one at a time. */
  static final class Builder implements LongConsumer {
    private final int[] small = new int[SMALL];
    private final LongStream.Builder large = LongStream.builder();

    @Override
    public void accept(long count) {
      if (count < SMALL) {
        small[(int) count]++;
      } else {
        large.add(count);
      }
    }

    Histogram build() {
      long[] rising = large.build().sorted().toArray();
      long[] counts = new long[SMALL + rising.length];
      int[] keys = new int[counts.length];
      int size = 0;
      for (int count = 0; count < SMALL; count++) {
        if (small[count] > 0) {
          counts[size] = count;
          keys[size++] = small[count];
        }
      }
      for (long count : rising) {
        if (size == 0 || counts[size - 1] != count) {
          counts[size++] = count;
        }
        keys[size - 1]++;
      }
      return new Histogram(Arrays.copyOf(counts, size), Arrays.copyOf(keys, size));
    }
  }

  int size() {
    return counts.length;
  }

  int totalKeys() {
    return IntStream.of(keys).sum();
  }
}
