package dev.opthash.harness;

import java.util.Arrays;

/**
 * Space-Saving in an ideal table of 8 bytes an entry, with no collisions or header. It answers with
 * the count since a key's admission, and 1 for a key that it does not hold, which errs far less
 * than its textbook upper bound.
 */
final class SpaceSaving implements Estimator {
  /** A binary heap of keys, least count first. */
  private final int[] heap;

  private final long[] counts;
  private final int[] placeOf;
  private final long[] inherited;
  private final long bytes;

  SpaceSaving(int keys, long bytes) {
    this.bytes = bytes / 8 * 8;
    heap = new int[(int) Math.max(1, Math.min(keys, bytes / 8))];
    counts = new long[heap.length];
    placeOf = new int[keys];
    inherited = new long[keys];
    Arrays.fill(heap, -1);
    Arrays.fill(placeOf, -1);
  }

  @Override
  public void update(int key, long weight) {
    if (weight == 0) {
      return;
    }
    int at = placeOf[key];
    if (at < 0) {
      at = 0;
      inherited[key] = counts[0];
      if (heap[0] >= 0) {
        placeOf[heap[0]] = -1;
      }
    }
    long count = counts[at] + weight;
    for (int child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
      child += child + 1 < heap.length && counts[child + 1] < counts[child] ? 1 : 0;
      if (counts[child] >= count) {
        break;
      }
      place(heap[child], counts[child], at);
      at = child;
    }
    place(key, count, at);
  }

  private void place(int key, long count, int at) {
    heap[at] = key;
    counts[at] = count;
    if (key >= 0) {
      placeOf[key] = at;
    }
  }

  @Override
  public double estimate(int key) {
    return placeOf[key] < 0 ? 1 : (double) (counts[placeOf[key]] - inherited[key]);
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
