package dev.opthash.harness.internal.data;

import dev.opthash.learn.Prefix;
import dev.opthash.sketch.internal.HashedSketch;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The distinct keys of a stream, by their numbers, with their true counts in the whole stream.
 * Bytes, hashes and ranks are worked out once, because every estimator needs them.
 */
public final class StreamKeys {
  private final Prefix totals;
  private final byte[][] bytes;
  private final long[] hashes;
  private final int[] heaviestFirst;
  private final int[] ranks;

  StreamKeys(Prefix totals) {
    this.totals = totals;
    bytes = IntStream.range(0, totals.size()).mapToObj(totals::keyBytes).toArray(byte[][]::new);
    hashes = Stream.of(bytes).mapToLong(key -> HashedSketch.hash(key, 0, key.length)).toArray();
    heaviestFirst =
        IntStream.range(0, totals.size())
            .boxed()
            .sorted(Comparator.comparingLong(key -> -totals.count(key)))
            .mapToInt(key -> key)
            .toArray();
    ranks = new int[heaviestFirst.length];
    for (int at = 0; at < heaviestFirst.length; at++) {
      ranks[heaviestFirst[at]] = at + 1;
    }
  }

  public int size() {
    return hashes.length;
  }

  public String text(int key) {
    return totals.key(key);
  }

  /** The key's UTF-8. The array is shared, and must not be changed. */
  public byte[] bytes(int key) {
    return bytes[key];
  }

  /** The 64-bit hash that our own sketch gives the key. */
  public long hash(int key) {
    return hashes[key];
  }

  public long count(int key) {
    return totals.count(key);
  }

  public double[] features(int key) {
    return totals.features(key);
  }

  /** The key's place by count, where the heaviest has rank 1. Ties go by first appearance. */
  public int rank(int key) {
    return ranks[key];
  }

  /** The key that has a rank from 1 to {@link #size()}. */
  public int keyAtRank(int rank) {
    return heaviestFirst[rank - 1];
  }
}
