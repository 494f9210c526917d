package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.ByteWriter;

/**
 * Counts and estimates the keys that the table does not store. Each mode has its own kind. A
 * classifier, if there is one, sends each such key to a group, and group 0 stands for no answer.
 */
public abstract class Fallback {

  /** {@code group} is the classifier's answer, or 0. */
  public abstract void add(long hash, long weight, int group);

  /** Adds a key's whole count in the prefix. */
  public void addTotal(long hash, long count, int group) {
    add(hash, count, group);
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
