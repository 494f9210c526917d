package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.KeyHash;
import java.util.stream.LongStream;

/**
 * The adaptive mode, as in the paper. Each group has a sum of weights and a number of distinct
 * keys, and a key's estimate is their quotient. A Bloom filter (Bloom, 1970) tells which keys are
 * new, and a key that it has never seen gets 0.
 *
 * <p>A false positive hides a new key, so the number of distinct keys runs low and the estimates
 * run high. With a share s of the bits set, that happens with probability s³, for the three probes.
 */
public final class BloomFallback extends Fallback {
  private static final int PROBES = 3;

  private final long[] filter;
  private final Counters sums;
  private final Counters distinct;

  public BloomFallback(int words, int groups) {
    this(new long[words], new Counters(groups), new Counters(groups));
  }

  private BloomFallback(long[] filter, Counters sums, Counters distinct) {
    this.filter = filter;
    this.sums = sums;
    this.distinct = distinct;
  }

  public static long bytes(int words, int buckets) {
    return 8L * words + 2 * Counters.bytes(buckets);
  }

  /** Whether all of the key's bits were set already. */
  private boolean probe(long hash, boolean set) {
    boolean seen = true;
    long mixed = hash;
    for (int probe = 0; probe < PROBES; probe++) {
      mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
      int word = KeyHash.scale(mixed, filter.length);
      long bit = 1L << (mixed >>> 26);
      seen &= (filter[word] & bit) != 0;
      if (set) {
        filter[word] |= bit;
      }
    }
    return seen;
  }

  @Override
  public long add(long hash, long weight, int group) {
    sums.add(group, weight);
    if (!probe(hash, true)) {
      distinct.add(group, 1);
    }
    return 0;
  }

  @Override
  public double estimate(long hash, int group, double groupMean) {
    return probe(hash, false)
        ? (double) sums.get(group) / (double) Math.max(1, distinct.get(group))
        : 0;
  }

  @Override
  public long upperBound(long hash, long total) {
    return probe(hash, false) ? total : 0;
  }

  /** The chance that a new key passes for one already seen. */
  public double falsePositiveRate() {
    return Math.pow(
        (double) LongStream.of(filter).map(Long::bitCount).sum() / (64.0 * filter.length), PROBES);
  }

  @Override
  public void addAll(Fallback other) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isWidened() {
    return sums.isWidened() || distinct.isWidened();
  }

  @Override
  public void write(ByteWriter out) {
    out.longs(filter);
    sums.write(out);
    distinct.write(out);
  }

  public static BloomFallback read(ByteReader in, int words, int groups, long total) {
    BloomFallback read =
        new BloomFallback(in.longs(words), Counters.read(in, groups), Counters.read(in, groups));
    ByteReader.check(
        read.sums.checkedSum() == total && read.distinct.checkedSum() <= total,
        "its buckets do not add up to its total");
    return read;
  }
}
