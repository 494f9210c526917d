package dev.opthash.learn.internal.layout;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Hashed keys with counts, in the first {@code size} places of two arrays. */
@SuppressWarnings("ArrayRecordComponent")
public record KeyCounts(int size, long[] hashes, long[] counts) {
  /** A count's top bits as a float: enough of them to skip sorting most of a long tail. */
  private static final int COARSE_SHIFT = 19;

  /** The numbers of the heaviest keys, at most this many, heaviest first and earliest on a tie. */
  int[] heaviest(long limit) {
    int[] tally = new int[1 << (31 - COARSE_SHIFT)];
    for (int key = 0; key < size; key++) {
      tally[order(key) >> COARSE_SHIFT]++;
    }
    int threshold = tally.length;
    int gathered = 0;
    while (threshold > 0 && gathered < limit) {
      gathered += tally[--threshold];
    }
    long[] packed = new long[gathered];
    for (int key = 0, at = 0; key < size; key++) {
      if (order(key) >> COARSE_SHIFT >= threshold) {
        packed[at++] = ((long) -order(key) << 32) | key;
      }
    }
    Arrays.sort(packed);
    int[] keys = new int[(int) Math.min(limit, gathered)];
    Arrays.setAll(keys, rank -> (int) packed[rank]);
    return keys;
  }

  /** Rises with the count. Counts that agree in their first 24 bits tie, which does no harm. */
  private int order(int key) {
    return Float.floatToRawIntBits((float) counts[key]);
  }

  long[] hashesOf(int[] keys) {
    return IntStream.of(keys).mapToLong(key -> hashes[key]).toArray();
  }

  long total() {
    return Arrays.stream(counts, 0, size).sum();
  }
}
