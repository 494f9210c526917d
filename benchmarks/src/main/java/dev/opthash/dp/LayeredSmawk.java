package dev.opthash.dp;

import java.util.Arrays;

/**
 * The paper's way to k-median: one SMAWK pass a bucket, over every key. It lives in dp's package so
 * that it runs the same SMAWK. It keeps no cuts, which only flatters it.
 */
public final class LayeredSmawk {
  private final long[] sorted;
  private final long[] sumBefore;
  private long[] previous;

  private LayeredSmawk(long[] counts) {
    sorted = counts.clone();
    Arrays.sort(sorted);
    sumBefore = new long[sorted.length + 1];
    previous = new long[sorted.length + 1];
    for (int key = 0; key < sorted.length; key++) {
      sumBefore[key + 1] = sumBefore[key] + sorted[key];
      previous[key + 1] = cost(0, key + 1);
    }
  }

  private long cost(int from, int to) {
    int median = (from + to) >>> 1;
    return sorted[median] * (2L * median - from - to)
        + sumBefore[from]
        + sumBefore[to]
        - 2 * sumBefore[median];
  }

  private long entry(int to, int from) {
    return from >= to ? Long.MAX_VALUE / 2 + from : previous[from] + cost(from, to);
  }

  public static long kMedian(long[] counts, int buckets) {
    LayeredSmawk layers = new LayeredSmawk(counts);
    int keys = counts.length;
    Smawk smawk = new Smawk(layers::entry, keys + 1);
    long[] next = new long[keys + 1];
    int[] where = new int[keys + 1];
    for (int layer = 1; layer < buckets; layer++) {
      smawk.minima(1, keys, 0, keys - 1, next, where);
      long[] done = layers.previous;
      layers.previous = next;
      next = done;
    }
    return layers.previous[keys];
  }
}
