package dev.opthash.learn;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.learn.internal.packing.HashedCounts;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.Objects;

/**
 * The counts to pack into a table, gathered from a stream or from totals. Rows with one key add up.
 * Keys are those of a sketch: a string is its UTF-8 bytes, and a long is its decimal text.
 *
 * <p>A key is kept as 128 bits of hash and not as its text, so each takes 30 to 45 bytes whatever
 * its length. Not thread-safe. Each {@code add} throws as {@link #add(byte[], int, int, long)}
 * does.
 */
public final class FinishedCounts {
  final HashedCounts counts = new HashedCounts();

  /** No keys yet. */
  public FinishedCounts() {}

  /** Counts a key once. */
  public void add(String key) {
    add(key, 1);
  }

  /** Counts a key once. */
  public void add(long key) {
    add(key, 1);
  }

  /** Counts a key once. */
  public void add(byte[] key) {
    add(key, 1);
  }

  /** Counts a key this many times. */
  public void add(String key, long weight) {
    add(key.getBytes(UTF_8), weight);
  }

  /** Counts a key this many times. */
  public void add(long key, long weight) {
    add(Long.toString(key), weight);
  }

  /** Counts a key this many times. */
  public void add(byte[] key, long weight) {
    add(key, 0, key.length, weight);
  }

  /**
   * Counts a key that is part of an array this many times. With a weight of 0 the key is packed
   * too, and so is sure to read 0 in an exact table.
   *
   * @throws IllegalArgumentException with nothing changed, if the weight is negative, the key's
   *     count would pass 2⁶³ − 1, or there are too many keys: 2³¹ − 1, or as many as the heap holds
   * @throws IndexOutOfBoundsException if the part is not within the array
   */
  public void add(byte[] key, int offset, int length, long weight) {
    Objects.checkFromIndexSize(offset, length, key.length);
    if (weight < 0) {
      throw new BadArgumentException("the weight " + weight + " is negative");
    }
    if (!counts.add(KeyHash.of(key, offset, length), KeyHash.second(key, offset, length), weight)) {
      throw new BadArgumentException(
          "the count of \"" + new String(key, offset, length, UTF_8) + "\" would pass 2^63 - 1");
    }
  }

  /** The number of distinct keys. */
  public int size() {
    return counts.size();
  }
}
