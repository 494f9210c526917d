package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.internal.counting.Layout;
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

  /**
   * The share of later counts that a table of these keys can be expected to miss, if the stream
   * does not drift. As in Good and Turing's estimate, each event is taken as if it had come after
   * the others. It then misses if its key is not stored, or only made it into the table by that
   * event.
   */
  public double expectedUnstoredShare(Layout layout) {
    long unstored = 0;
    long lightest = Long.MAX_VALUE;
    long atLightest = 0;
    for (int key = 0; key < size; key++) {
      if (layout.counterOf(hashes[key]) < 0) {
        unstored += counts[key];
      } else if (counts[key] > 0 && counts[key] <= lightest) {
        atLightest = counts[key] + (counts[key] == lightest ? atLightest : 0);
        lightest = counts[key];
      }
    }
    // Where every key is stored, only a key that came once owes its place to one event.
    long marginal = unstored > 0 || lightest == 1 ? atLightest : 0;
    return (double) (unstored + marginal) / (double) Math.max(1, total());
  }

  long total() {
    return Arrays.stream(counts, 0, size).sum();
  }
}
