package dev.opthash.cli.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Whole keys and their exact counts, in a hash table of bounded size. Once it has refused a key it
 * takes no new one, so each key is counted wholly here or not at all.
 */
final class ExactCounts {
  /** A hash, a count and a reference. */
  private static final int BYTES_PER_SLOT = 20;

  /** An array's header and its padding. */
  private static final int BYTES_PER_KEY = 20;

  private final long maxBytes;
  private long keyBytes;
  private int size;
  private boolean full;

  /** Open addressing with linear probing. Slot i has its key's hash at 2i, and its count after. */
  private long[] slots = new long[2 << 10];

  private byte[][] keys = emptyKeys(1 << 10);

  ExactCounts(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  private static byte[][] emptyKeys(int slots) {
    byte[][] keys = new byte[slots][];
    Arrays.fill(keys, new byte[0]);
    return keys;
  }

  int size() {
    return size;
  }

  /**
   * Reads the slots that these keys will need, so that their cache misses overlap. The result means
   * nothing, but must be kept, or the compiler would drop the reads.
   */
  long prefetch(long[] hashes, int from, int to) {
    long sum = 0;
    for (int row = from; row < to; row++) {
      int slot = homeSlot(hashes[row]);
      sum += slots[2 * slot] + keys[slot].length;
    }
    return sum;
  }

  /** Adds a positive weight, and tells whether the key is held. */
  boolean add(long hash, byte[] text, int from, int to, long weight) {
    int slot = homeSlot(hash);
    for (; slots[2 * slot + 1] != 0; slot = (slot + 1) & (keys.length - 1)) {
      if (slots[2 * slot] == hash
          && Arrays.equals(keys[slot], 0, keys[slot].length, text, from, to)) {
        slots[2 * slot + 1] += weight;
        return true;
      }
    }
    return !full && insert(hash, text, from, to, weight);
  }

  private boolean insert(long hash, byte[] text, int from, int to, long weight) {
    // The table doubles when it is half full, and the old one lives on until that is done.
    boolean grows = 2 * size == keys.length;
    keyBytes += BYTES_PER_KEY + to - from;
    full = keyBytes + (grows ? 3L : 1L) * BYTES_PER_SLOT * keys.length > maxBytes;
    if (full) {
      return false;
    }
    if (grows) {
      long[] oldSlots = slots;
      byte[][] oldKeys = keys;
      slots = new long[2 * oldSlots.length];
      keys = emptyKeys(2 * oldKeys.length);
      for (int slot = 0; slot < oldKeys.length; slot++) {
        if (oldSlots[2 * slot + 1] != 0) {
          put(oldSlots[2 * slot], oldKeys[slot], oldSlots[2 * slot + 1]);
        }
      }
    }
    put(hash, Arrays.copyOfRange(text, from, to), weight);
    size++;
    return true;
  }

  private void put(long hash, byte[] key, long count) {
    int slot = homeSlot(hash);
    while (slots[2 * slot + 1] != 0) {
      slot = (slot + 1) & (keys.length - 1);
    }
    slots[2 * slot] = hash;
    slots[2 * slot + 1] = count;
    keys[slot] = key;
  }

  /** From the top bits, so that growing the table reads and writes it in order. */
  private int homeSlot(long hash) {
    return (int) (hash >>> (Long.numberOfLeadingZeros(keys.length) + 1));
  }

  /** The heaviest keys, in no order. */
  List<TopRow> top(int limit) {
    PriorityQueue<TopRow> kept = new PriorityQueue<>(Comparator.reverseOrder());
    long minCount = 1;
    for (int slot = 0; slot < keys.length; slot++) {
      if (slots[2 * slot + 1] >= minCount) {
        kept.add(TopRow.exact(keys[slot], slots[2 * slot + 1]));
        if (kept.size() > limit) {
          minCount = kept.remove().count().longValue();
        }
      }
    }
    return new ArrayList<>(kept);
  }
}
