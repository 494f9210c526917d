package dev.opthash.sketch.internal;

import java.util.stream.LongStream;

/**
 * The paper's adaptive counting. Each group has a sum and a number of distinct keys, and a Bloom
 * filter tells which keys are new. A false positive hides a new key, so a full filter
 * overestimates.
 */
final class FilteredRest extends Rest {
  private static final int PROBES = 3;

  private final long[] filter;
  private final Counters sums;
  private final Counters distinct;

  FilteredRest(long[] filter, Counters sums, Counters distinct) {
    this.filter = filter;
    this.sums = sums;
    this.distinct = distinct;
  }

  static long bytes(int words, int buckets) {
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
  void add(long hash, long weight, int group) {
    sums.add(group, weight);
    if (!probe(hash, true)) {
      distinct.add(group, 1);
    }
  }

  @Override
  double estimate(long hash, int group, double groupMean) {
    return probe(hash, false)
        ? (double) sums.get(group) / (double) Math.max(1, distinct.get(group))
        : 0;
  }

  @Override
  long upperBound(long hash, long total) {
    return probe(hash, false) ? total : 0;
  }

  /** The chance that a new key passes for one already seen. */
  double falsePositiveRate() {
    return Math.pow(
        (double) LongStream.of(filter).map(Long::bitCount).sum() / (64.0 * filter.length), PROBES);
  }

  @Override
  void addAll(Rest other) {
    throw new UnsupportedOperationException();
  }

  @Override
  boolean isWidened() {
    return sums.isWidened() || distinct.isWidened();
  }

  @Override
  void write(Output out) {
    out.longs(filter);
    sums.write(out);
    distinct.write(out);
  }

  static FilteredRest read(Input in, Shape shape, long total) {
    FilteredRest rest =
        new FilteredRest(
            in.longs(shape.restUnits()),
            Counters.read(in, shape.restBuckets()),
            Counters.read(in, shape.restBuckets()));
    Input.check(
        rest.sums.checkedSum() == total && rest.distinct.checkedSum() <= total,
        "its buckets do not add up to its total");
    return rest;
  }
}
