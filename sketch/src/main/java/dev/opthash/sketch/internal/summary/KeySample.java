package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.Scaler;
import java.util.Arrays;

/**
 * An even sample of the distinct keys outside the table, with their exact counts. It is a bottom-k
 * sample (Cohen and Kaplan, 2007): the keys with the least 31-bit tags, where a tag is a hash of
 * the key.
 *
 * <p>The greatest tag in a full sample only falls. So a key that is in the sample now has been
 * since its first update, and two samples merge into the sample of both streams. With k keys and
 * the greatest tag t, there are about (k − 1) · 2³¹ / t distinct keys in all.
 *
 * <p>Its median answers for keys that have no counter, since no other single number has a lower sum
 * of absolute errors.
 */
public final class KeySample {
  /** Above every tag. */
  private static final int EMPTY = Integer.MAX_VALUE;

  /** A little below a half: counts are skewed, so a sample that errs high costs more. */
  private static final double MIDDLE = 0.45;

  /** Rising. */
  private final int[] tags;

  private final Counters counts;

  /** The last of the tags, which every update reads. */
  private int maxTag;

  /** The last answer of {@link #median}, or -1. Readers may race to set it, to one value. */
  private volatile long median = -1;

  private volatile int medianHeld;

  public KeySample(int size) {
    this(new int[size], new Counters(size));
    Arrays.fill(tags, EMPTY);
    maxTag = EMPTY;
  }

  private KeySample(int[] tags, Counters counts) {
    this.tags = tags;
    this.counts = counts;
    maxTag = tags.length == 0 ? EMPTY : tags[tags.length - 1];
  }

  public static long bytes(int size) {
    return 4L * size + Counters.bytes(size);
  }

  public boolean isWidened() {
    return counts.isWidened();
  }

  private static int tag(long hash) {
    return (int) ((hash * 0x94D049BB133111EBL) >>> 33);
  }

  /** Whether the key is in the sample, or would enter it. */
  public boolean mayTake(long hash) {
    return tag(hash) <= maxTag;
  }

  public void add(long hash, long weight) {
    if (mayTake(hash)) {
      addTag(tag(hash), weight);
    }
  }

  private void addTag(int tag, long weight) {
    if (tag == EMPTY) {
      return;
    }
    if (median >= 0) {
      // Only when needed, since a volatile write stalls the processor.
      median = -1;
    }
    int at = Arrays.binarySearch(tags, tag);
    if (at < 0) {
      at = -at - 1;
      System.arraycopy(tags, at, tags, at + 1, tags.length - 1 - at);
      tags[at] = tag;
      counts.insertZero(at);
      maxTag = tags[tags.length - 1];
    }
    counts.add(at, weight);
  }

  public void addAll(KeySample other) {
    for (int i = 0; i < tags.length && other.tags[i] <= maxTag; i++) {
      addTag(other.tags[i], other.counts.get(i));
    }
  }

  /**
   * Multiplies the counts, and drops the keys that reach 0. Keys that take their places have lost
   * their earlier counts, so the sample is only about even from then on.
   */
  public void decay(Scaler scaler, long total) {
    int kept = 0;
    long left = total;
    for (int i = 0; i < tags.length; i++) {
      int tag = tags[i];
      long count = Math.min(left, scaler.scale(counts.get(i)));
      left -= count;
      tags[i] = EMPTY;
      counts.set(i, 0);
      if (count > 0) {
        tags[kept] = tag;
        counts.set(kept++, count);
      }
    }
    counts.narrowIfAble();
    maxTag = tags[tags.length - 1];
    median = -1;
  }

  private int size() {
    int size = tags.length;
    while (size > 0 && tags[size - 1] == EMPTY) {
      size--;
    }
    return size;
  }

  /** The median count of the keys, without the {@code held} heaviest. 0 if there are none. */
  public long median(int held) {
    if (medianHeld != held || median < 0) {
      median = quantile(MIDDLE * Math.max(0, 1 - held / Math.max(1, distinctKeys())));
      medianHeld = held;
    }
    return median;
  }

  /** An estimate of the number of distinct keys, exact until the sample is full. */
  private double distinctKeys() {
    int size = size();
    return size < tags.length ? size : Math.max(size, (size - 1) * 0x1p31 / (tags[size - 1] + 1.0));
  }

  /** The count that this share of the keys lie below, found without allocation. 0 with no keys. */
  private long quantile(double share) {
    int size = size();
    int rank = (int) Math.round(share * (size - 1));
    long value = 0;
    for (int atMost = 0; atMost <= rank && atMost < size; ) {
      long next = Long.MAX_VALUE;
      for (int i = 0; i < size; i++) {
        next = counts.get(i) > value ? Math.min(next, counts.get(i)) : next;
      }
      value = next;
      for (int i = 0; i < size; i++) {
        atMost += counts.get(i) == value ? 1 : 0;
      }
    }
    return value;
  }

  public void write(ByteWriter out) {
    out.ints(tags);
    counts.write(out);
  }

  /** Reads a sample of a stream with this total. */
  public static KeySample read(ByteReader in, int size, long total) {
    KeySample sample = new KeySample(in.ints(size), Counters.read(in, size));
    for (int i = 0; i < size; i++) {
      int tag = sample.tags[i];
      ByteReader.check(
          tag == EMPTY || tag > (i == 0 ? -1 : sample.tags[i - 1]), "its sample is out of order");
      ByteReader.check(
          (tag == EMPTY) == (sample.counts.get(i) == 0), "its sample has a stray count");
    }
    ByteReader.check(sample.counts.checkedSum() <= total, "its sample exceeds its total");
    return sample;
  }
}
