package dev.opthash.sketch.internal.format;

import dev.opthash.sketch.internal.bits.KeyHash;

/**
 * Updates and queries of many keys, a block at a time. All keys of a block are hashed first, and in
 * a large sketch their memory is read, so that those steps overlap. The results are the same as one
 * key at a time. None of these asks a classifier.
 */
public final class Batches {
  /** Writes the hashes of the keys from an offset on, so many of them. */
  public interface Hasher<K> {
    void hash(K keys, int from, int count, long[] hashes);
  }

  public static final Hasher<long[]> LONGS =
      (keys, from, count, hashes) -> {
        for (int at = 0; at < count; at++) {
          hashes[at] = KeyHash.of(keys[from + at]);
        }
      };

  public static final Hasher<String[]> STRINGS =
      (keys, from, count, hashes) -> {
        for (int at = 0; at < count; at++) {
          hashes[at] = KeyHash.of(keys[from + at]);
        }
      };

  private static final int BLOCK = 64;

  /** A smaller sketch stays in the processor's nearer caches. */
  private static final long LARGE = 1 << 20;

  /** A block of hashes, and one more place, which keeps the early reads from being left out. */
  private static final ThreadLocal<long[]> HASHES =
      ThreadLocal.withInitial(() -> new long[BLOCK + 1]);

  private Batches() {}

  public static <K> void update(Tally tally, Hasher<K> hasher, K keys, int offset, int length) {
    long[] hashes = HASHES.get();
    boolean large = isLarge(tally);
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(BLOCK, length - done);
      hasher.hash(keys, offset + done, count, hashes);
      hashes[BLOCK] = large ? tally.touch(hashes, count) : 0;
      for (int at = 0; at < count; at++) {
        tally.add(hashes[at], 1, 0);
      }
    }
  }

  /** The first so many of these hashes, each with its weight. */
  public static void update(Tally tally, long[] given, long[] weights, int length) {
    long[] hashes = HASHES.get();
    boolean large = isLarge(tally);
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(BLOCK, length - done);
      System.arraycopy(given, done, hashes, 0, count);
      hashes[BLOCK] = large ? tally.touch(hashes, count) : 0;
      for (int at = 0; at < count; at++) {
        tally.add(hashes[at], weights[done + at], 0);
      }
    }
  }

  public static <K> void estimate(
      Tally tally, Hasher<K> hasher, K keys, int offset, int length, double[] estimates) {
    long[] hashes = HASHES.get();
    boolean large = isLarge(tally);
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(BLOCK, length - done);
      hasher.hash(keys, offset + done, count, hashes);
      hashes[BLOCK] = large ? tally.touch(hashes, count) : 0;
      for (int at = 0; at < count; at++) {
        estimates[offset + done + at] = tally.estimate(hashes[at], 0);
      }
    }
  }

  private static boolean isLarge(Tally tally) {
    return tally.layout().shape().bytes() >= LARGE;
  }
}
