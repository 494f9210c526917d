package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.Arrays;
import java.util.List;

/**
 * The Space-Saving summary (Metwally, Agrawal and El Abbadi, <i>Efficient Computation of Frequent
 * and Top-k Elements in Data Streams</i>, 2005): m entries, each a key with a counter. A key that
 * has no entry takes over the one with the least counter, and inherits that counter's value. For a
 * key that is held,
 *
 * <pre>
 * counter − inherited  ≤  true count  ≤  counter
 * </pre>
 *
 * <p>The left side is what has arrived since the key's admission. The right side holds because the
 * least counter never falls, so whatever the key lost by eviction is at most what it inherited.
 *
 * <p>The textbook estimate is the upper bound. This class answers with the lower bound, and with 1
 * for a key that it does not hold, which errs far less on a long tail. It is charged 8 bytes an
 * entry, with no collisions and no header, which favours it.
 */
final class SpaceSaving implements Estimator {
  private static final long ENTRY_BYTES = 8;

  /** Marks an entry that has no key yet, and a key that has no entry. */
  private static final int NONE = -1;

  // The entries, as a binary heap with the least counter at position 0.
  private final int[] keyAt;
  private final long[] counterAt;

  // Indexed by key.
  private final int[] positionOf;
  private final long[] inherited;

  private final long bytes;

  SpaceSaving(int distinctKeys, long memory) {
    long entries = memory / ENTRY_BYTES;
    bytes = entries * ENTRY_BYTES;
    keyAt = new int[(int) Math.max(1, Math.min(distinctKeys, entries))];
    counterAt = new long[keyAt.length];
    positionOf = new int[distinctKeys];
    inherited = new long[distinctKeys];
    Arrays.fill(keyAt, NONE);
    Arrays.fill(positionOf, NONE);
  }

  static List<Setting> settings(StreamKeys keys, long memory) {
    return List.of(
        new Setting(memory / ENTRY_BYTES + " entries", () -> new SpaceSaving(keys.size(), memory)));
  }

  @Override
  public void update(int key, long weight) {
    if (weight == 0) {
      return;
    }
    if (positionOf[key] == NONE) {
      replaceMinEntry(key);
    }
    siftDown(key, counterAt[positionOf[key]] + weight);
  }

  private void replaceMinEntry(int key) {
    if (keyAt[0] != NONE) {
      positionOf[keyAt[0]] = NONE;
    }
    inherited[key] = counterAt[0];
    place(key, counterAt[0], 0);
  }

  /** Gives a held key a larger counter, and moves it down the heap past every smaller one. */
  private void siftDown(int key, long counter) {
    int position = positionOf[key];
    for (int child = 2 * position + 1; child < keyAt.length; child = 2 * position + 1) {
      if (child + 1 < keyAt.length && counterAt[child + 1] < counterAt[child]) {
        child++;
      }
      if (counterAt[child] >= counter) {
        break;
      }
      place(keyAt[child], counterAt[child], position);
      position = child;
    }
    place(key, counter, position);
  }

  private void place(int key, long counter, int position) {
    keyAt[position] = key;
    counterAt[position] = counter;
    if (key != NONE) {
      positionOf[key] = position;
    }
  }

  @Override
  public double estimate(int key) {
    return key >= positionOf.length || positionOf[key] == NONE
        ? 1
        : (double) (counterAt[positionOf[key]] - inherited[key]);
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
