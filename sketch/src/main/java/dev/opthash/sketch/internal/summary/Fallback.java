package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Scaler;
import java.util.function.LongPredicate;

/**
 * Counts and estimates the keys that the table does not store. Each mode has its own kind. A
 * classifier, if there is one, sends each such key to a group, and group 0 stands for no answer.
 */
public abstract class Fallback {

  /**
   * Counts an update. {@code group} is the classifier's answer, or 0.
   *
   * @return the count of the key's entry, or 0 if it has none or has just won it by a draw
   */
  public abstract long add(long hash, long weight, int group);

  /** Adds a key's whole count in the prefix, and returns as {@link #add} does. */
  public long addTotal(long hash, long count, int group) {
    return add(hash, count, group);
  }

  /** {@code groupMean} is the mean count of the stored keys of the group, or NaN if it has none. */
  public abstract double estimate(long hash, int group, double groupMean);

  /**
   * A count that the key is not above, given the total of all keys that the table does not store.
   */
  public long upperBound(long hash, long total) {
    return total;
  }

  /** Takes a fallback of the same layout. */
  public abstract void addAll(Fallback other);

  /**
   * Multiplies the counts, and keeps each within the new total of its keys.
   *
   * @return the most by which rounding has lowered the upper bound of any key
   */
  public double decay(Scaler scaler, long total) {
    throw new UnsupportedOperationException();
  }

  /** A number for the key's entry in a summary, or −1. */
  public long entryOf(long hash) {
    return -1;
  }

  /**
   * A test that is given named keys in turn, the surest first, and fails one that only reads as
   * heavy because of those before it.
   */
  public LongPredicate claims() {
    return hash -> true;
  }

  /** The count of the key's entry, if it is known to be the key's own, and else 0. */
  public long held(long hash) {
    return 0;
  }

  /** The most that is {@link #held} by an entry whose number passes the test. */
  public long heaviest(LongPredicate entry) {
    return 0;
  }

  /** The keys that have an entry in a summary. */
  public int entries() {
    return 0;
  }

  /** Reads the memory that these keys will need, so that the waits for it overlap. */
  public int touch(long[] hashes, int count) {
    return 0;
  }

  public abstract boolean isWidened();

  public abstract void write(ByteWriter out);
}
