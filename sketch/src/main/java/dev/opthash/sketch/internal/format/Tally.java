package dev.opthash.sketch.internal.format;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.summary.BloomFallback;
import dev.opthash.sketch.internal.summary.Fallback;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.Arrays;

/**
 * The counting half of a sketch: a counter for each bucket of the {@link Layout}, and the {@link
 * Fallback} for all other keys. A stored key's estimate is its counter over the keys that share it,
 * and its upper bound is the whole counter.
 */
public final class Tally {
  static final int HEADER_BYTES = 9;

  private final Layout layout;
  private final Counters counters;
  private final Fallback fallback;
  private boolean holdsPrefix;
  private long total;
  private long fallbackTotal;

  /** With no counts. */
  public Tally(Layout layout) {
    this(layout, new Counters(layout.shape().counters()), Fallbacks.empty(layout.shape()));
  }

  private Tally(Layout layout, Counters counters, Fallback fallback) {
    this.layout = layout;
    this.counters = counters;
    this.fallback = fallback;
  }

  public Layout layout() {
    return layout;
  }

  public long total() {
    return total;
  }

  public boolean holdsPrefix() {
    return holdsPrefix;
  }

  /** {@code group} is the classifier's answer if the shape counts by group, or else 0. */
  public void add(long hash, long weight, int group) {
    if (admits(weight) && !addIfStored(hash, weight)) {
      fallback.add(hash, weight, group);
    }
  }

  /** Hashes a key, and classifies it if the counts depend on that. */
  public void add(byte[] key, int offset, int length, long weight, double[] features) {
    long hash = KeyHash.of(key, offset, length);
    add(
        hash,
        weight,
        layout.updateNeedsGroup(hash)
            ? layout.groupOf(Arrays.copyOfRange(key, offset, offset + length), features)
            : 0);
  }

  /** Reads the memory that these keys will need. The result means nothing, but must be kept. */
  int touch(long[] hashes, int count) {
    return fallback.touch(hashes, count);
  }

  /** Declares that the counts so far include the prefix. */
  public void markPrefix() {
    holdsPrefix = true;
  }

  /** Adds a key's whole count at once, as for the prefix. */
  public void addTotal(long hash, long count, int group) {
    if (admits(count) && !addIfStored(hash, count)) {
      fallback.addTotal(hash, count, group);
    }
  }

  /** No counter exceeds the total, so checking that one before any change is enough. */
  private boolean admits(long weight) {
    if (weight > 0 && total + weight > 0) {
      return true;
    }
    if (weight < 0) {
      throw new BadArgumentException("the weight " + weight + " is negative");
    }
    if (weight > 0) {
      throw new ArithmeticException("the total count would pass 2^63 - 1");
    }
    return false;
  }

  /** Throws unless the total has room for this much more. */
  public void checkRoomFor(long weight) {
    admits(weight);
  }

  private boolean addIfStored(long hash, long weight) {
    total += weight;
    int counter = layout.counterOf(hash);
    if (counter < 0) {
      fallbackTotal += weight;
      return false;
    }
    if (total >>> 32 == 0) {
      // No counter exceeds the total.
      counters.addNarrow(counter, (int) weight);
    } else {
      counters.add(counter, weight);
    }
    return true;
  }

  /** {@code group} is the classifier's answer, or 0. */
  public double estimate(long hash, int group) {
    int counter = layout.counterOf(hash);
    if (counter >= 0) {
      return (double) counters.get(counter) / (double) layout.keysIn(counter);
    }
    return fallback.estimate(hash, group, group == 0 ? Double.NaN : groupMean(group));
  }

  private double groupMean(int group) {
    double sum = 0;
    double keys = 0;
    for (int counter : requireNonNull(layout.model()).countersOf(group)) {
      sum += (double) counters.get(counter);
      keys += (double) layout.keysIn(counter);
    }
    return sum / keys;
  }

  public long upperBound(long hash) {
    int counter = layout.counterOf(hash);
    return counter >= 0 ? counters.get(counter) : fallback.upperBound(hash, fallbackTotal);
  }

  /** Refuses the mode that cannot count in parts. */
  public void checkMergeable() {
    if (layout.shape().kind() == FallbackKind.BLOOM_FILTER) {
      throw new BadArgumentException(
          "an adaptive sketch cannot be sharded or merged, since a key seen in two parts would"
              + " count as two keys; use the hybrid or static mode");
    }
  }

  /** Adds another's counts, or throws and changes nothing. */
  public void addAll(Tally other) {
    checkMergeable();
    if (other == this) {
      throw new BadArgumentException("a sketch cannot be merged into itself");
    }
    if (layout.shape().version() != other.layout.shape().version()) {
      throw new BadArgumentException(
          "the sketches have different schemes and format versions; one of version 1 merges only"
              + " with its own shards");
    }
    if (!layout.sameAs(other.layout)) {
      throw new BadArgumentException(
          "the sketches have different schemes; merge only shards of one sketch, or sketches that"
              + " were created with one size");
    }
    if (holdsPrefix && other.holdsPrefix) {
      throw new BadArgumentException(
          "both sketches hold the prefix, which would be counted twice; count into shards, which"
              + " start empty");
    }
    if (admits(other.total)) {
      counters.addAll(other.counters);
      fallback.addAll(other.fallback);
    }
    total += other.total;
    fallbackTotal += other.fallbackTotal;
    holdsPrefix |= other.holdsPrefix;
  }

  public boolean isWidened() {
    return counters.isWidened() || fallback.isWidened();
  }

  public int summaryEntries() {
    return fallback.entries();
  }

  public double falsePositiveRate() {
    return fallback instanceof BloomFallback filtered ? filtered.falsePositiveRate() : 0;
  }

  /** The counts without the layout or a frame, for those who hold the layout already. */
  public byte[] countsToBytes() {
    ByteWriter out = new ByteWriter();
    write(out);
    return out.toByteArray();
  }

  public static Tally countsFromBytes(Layout layout, byte[] bytes) {
    return read(new ByteReader(bytes, 0, bytes.length), layout);
  }

  void write(ByteWriter out) {
    out.u8(holdsPrefix ? 1 : 0);
    out.u64(total);
    counters.write(out);
    fallback.write(out);
  }

  static Tally read(ByteReader in, Layout layout) {
    int flags = in.u8();
    ByteReader.check(flags <= 1, "it has unknown flags");
    long total = in.count();
    Counters counters = Counters.read(in, layout.shape().counters());
    long fallbackTotal = total - counters.checkedSum();
    ByteReader.check(fallbackTotal >= 0, "its counters exceed its total");
    Tally tally = new Tally(layout, counters, Fallbacks.read(in, layout.shape(), fallbackTotal));
    tally.holdsPrefix = flags == 1;
    tally.total = total;
    tally.fallbackTotal = fallbackTotal;
    return tally;
  }
}
