package dev.opthash.cli.counting;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Whole keys and their exact counts, in a hash table of bounded size. Once it has refused a key it
 * takes no new one, so each key is counted wholly here or not at all.
 *
 * <p>An entry is a count, a length and the key's bytes. Entries lie one after another in pages, so
 * the garbage collector sees no object for each key, and a count shares its key's cache line.
 */
final class ExactCounts {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

  // Where the parts of an entry start. The count is first.
  private static final int LENGTH_OFFSET = Long.BYTES;
  private static final int KEY_OFFSET = LENGTH_OFFSET + Integer.BYTES;

  /**
   * An entry's address is its page times this, plus its offset. A longer entry has its own page.
   */
  private static final int PAGE_BYTES = 1 << 15;

  private static final long HIGH_HALF = -1L << 32;

  private final long maxBytes;
  private final byte[][] pages;
  private int lastPage;
  private long pageBytes = PAGE_BYTES;

  /** Where the next entry goes in the last page. None has the address 0. */
  private int nextOffset = 1;

  private int size;
  private boolean full;

  /**
   * Open addressing with linear probing. A slot has the high half of its key's hash and then the
   * entry's address, or is 0 if it is empty.
   */
  private long[] slots = new long[1 << 10];

  /** Addresses fit in an int for up to 2 GB. */
  ExactCounts(int maxBytes) {
    this.maxBytes = maxBytes;
    pages = new byte[maxBytes / PAGE_BYTES + 1][];
    pages[0] = new byte[PAGE_BYTES];
  }

  int size() {
    return size;
  }

  /**
   * Reads the memory that these keys will need, so that their cache misses overlap. The result
   * means nothing, but must be kept, or the compiler would drop the reads.
   */
  long prefetch(long[] hashes, int from, int to) {
    long sum = 0;
    for (int row = from; row < to; row++) {
      sum += slots[home(hashes[row])];
    }
    for (int row = from; row < to; row++) {
      long slot = slots[home(hashes[row])];
      // The entry of another key is not needed. The address 0 stands in, to avoid a branch.
      long needed = slot & ((((slot ^ hashes[row]) >>> 32) - 1) >> 63);
      sum += page(needed)[offset(needed)];
    }
    return sum;
  }

  /** Adds a positive weight, and tells whether the key is held. */
  boolean add(long hash, byte[] text, int from, int to, long weight) {
    for (int at = home(hash); slots[at] != 0; at = (at + 1) & (slots.length - 1)) {
      long slot = slots[at];
      if (((slot ^ hash) & HIGH_HALF) == 0
          && Arrays.equals(page(slot), keyStart(slot), keyEnd(slot), text, from, to)) {
        LONGS.set(page(slot), offset(slot), count(slot) + weight);
        return true;
      }
    }
    return !full && insert(hash, text, from, to, weight);
  }

  private boolean insert(long hash, byte[] text, int from, int to, long weight) {
    int entryBytes = KEY_OFFSET + to - from;
    int newPageBytes = nextOffset + entryBytes > PAGE_BYTES ? Math.max(PAGE_BYTES, entryBytes) : 0;
    // The table doubles when it is half full, and the old one lives on until that is done.
    boolean grows = 2 * size == slots.length;
    full = pageBytes + newPageBytes + (grows ? 3L : 1L) * Long.BYTES * slots.length > maxBytes;
    if (full) {
      return false;
    }
    if (grows) {
      grow();
    }
    if (newPageBytes > 0) {
      pages[++lastPage] = new byte[newPageBytes];
      pageBytes += newPageBytes;
      nextOffset = 0;
    }
    byte[] page = pages[lastPage];
    LONGS.set(page, nextOffset, weight);
    INTS.set(page, nextOffset + LENGTH_OFFSET, to - from);
    System.arraycopy(text, from, page, nextOffset + KEY_OFFSET, to - from);
    put((hash & HIGH_HALF) | (lastPage * PAGE_BYTES + nextOffset));
    nextOffset += entryBytes;
    size++;
    return true;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long slot : old) {
      if (slot != 0) {
        put(slot);
      }
    }
  }

  private void put(long slot) {
    int at = home(slot);
    while (slots[at] != 0) {
      at = (at + 1) & (slots.length - 1);
    }
    slots[at] = slot;
  }

  /** From the top bits, which a slot keeps. Growing the table then reads and writes it in order. */
  private int home(long hash) {
    return (int) (hash >>> (Long.numberOfLeadingZeros(slots.length) + 1));
  }

  private byte[] page(long slot) {
    return pages[(int) slot / PAGE_BYTES];
  }

  private static int offset(long slot) {
    return (int) slot & (PAGE_BYTES - 1);
  }

  private long count(long slot) {
    return (long) LONGS.get(page(slot), offset(slot));
  }

  private static int keyStart(long slot) {
    return offset(slot) + KEY_OFFSET;
  }

  private int keyEnd(long slot) {
    return keyStart(slot) + (int) INTS.get(page(slot), offset(slot) + LENGTH_OFFSET);
  }

  /** The heaviest keys, in no order. */
  List<TopRow> top(int limit) {
    PriorityQueue<TopRow> kept = new PriorityQueue<>(Comparator.reverseOrder());
    long minCount = 1;
    for (long slot : slots) {
      if (slot != 0 && count(slot) >= minCount) {
        byte[] key = Arrays.copyOfRange(page(slot), keyStart(slot), keyEnd(slot));
        kept.add(TopRow.exact(key, count(slot)));
        if (kept.size() > limit) {
          minCount = kept.remove().count().longValue();
        }
      }
    }
    return new ArrayList<>(kept);
  }
}
