package dev.opthash.harness.internal.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.learn.Prefix;
import dev.opthash.sketch.internal.bits.KeyHash;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The distinct keys of a stream, by their numbers, with their true counts in the whole stream.
 * Bytes, hashes and ranks are worked out once, because every estimator needs them.
 */
public final class StreamKeys {
  /**
   * How many keys are made up that are not in the stream. They have the numbers from {@link
   * #size()} on.
   */
  public static final int ABSENT_KEYS = 20_000;

  private final Prefix totals;
  private final byte[][] bytes;
  private final long[] hashes;
  private final int[] heaviestFirst;
  private final int[] ranks;

  StreamKeys(Prefix totals) {
    this.totals = totals;
    long[] present =
        IntStream.range(0, totals.size())
            .mapToLong(key -> hashOf(totals.keyBytes(key)))
            .sorted()
            .toArray();
    Stream<byte[]> absent =
        IntStream.iterate(0, number -> number + 1)
            .mapToObj(number -> ("\0absent " + number).getBytes(UTF_8))
            .filter(key -> Arrays.binarySearch(present, hashOf(key)) < 0)
            .limit(ABSENT_KEYS);
    bytes =
        Stream.concat(IntStream.range(0, totals.size()).mapToObj(totals::keyBytes), absent)
            .toArray(byte[][]::new);
    hashes = Stream.of(bytes).mapToLong(StreamKeys::hashOf).toArray();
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

  private static long hashOf(byte[] key) {
    return KeyHash.of(key, 0, key.length);
  }

  /** The number of the stream's own keys. */
  public int size() {
    return totals.size();
  }

  public IntStream present() {
    return IntStream.range(0, size());
  }

  /** The numbers of the absent keys. */
  public IntStream absent() {
    return IntStream.range(size(), size() + ABSENT_KEYS);
  }

  public String text(int key) {
    return new String(bytes[key], UTF_8);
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

  /** An absent key has those of one of the stream's. */
  public double[] features(int key) {
    return totals.features(key % size());
  }

  /** The key's place by count, where the heaviest has rank 1. Ties go by first appearance. */
  public int rank(int key) {
    return key < ranks.length ? ranks[key] : Integer.MAX_VALUE;
  }

  /** The key that has a rank from 1 to {@link #size()}. */
  public int keyAtRank(int rank) {
    return heaviestFirst[rank - 1];
  }
}
