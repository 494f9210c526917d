package dev.opthash.sketch.internal.counting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.names.Name;

/**
 * Updates and queries of many keys, a block at a time. All keys of a block are hashed first, and in
 * a large sketch their memory is read, so that those steps overlap. The results are the same as one
 * key at a time. None of these asks a classifier.
 */
public final class Batches {
  /** Reads an array of keys. */
  public interface Hasher<K> {
    /** Writes the hashes of the keys from an offset on, so many of them. */
    void hash(K keys, int from, int count, long[] hashes);

    byte[] text(K keys, int at);
  }

  public static final Hasher<long[]> LONGS =
      new Hasher<>() {
        @Override
        public void hash(long[] keys, int from, int count, long[] hashes) {
          for (int at = 0; at < count; at++) {
            hashes[at] = KeyHash.of(keys[from + at]);
          }
        }

        @Override
        public byte[] text(long[] keys, int at) {
          return Long.toString(keys[at]).getBytes(UTF_8);
        }
      };

  public static final Hasher<String[]> STRINGS =
      new Hasher<>() {
        @Override
        public void hash(String[] keys, int from, int count, long[] hashes) {
          for (int at = 0; at < count; at++) {
            hashes[at] = KeyHash.of(keys[from + at]);
          }
        }

        @Override
        public byte[] text(String[] keys, int at) {
          return keys[at].getBytes(UTF_8);
        }
      };

  private static final int BLOCK = 64;

  /** A smaller sketch stays in the processor's nearer caches. */
  private static final long LARGE = 1 << 20;

  /**
   * A block of hashes. One more element takes the result of {@code touch}, so that the JIT cannot
   * remove those early reads.
   */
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
        if (tally.add(hashes[at], 1, 0)) {
          tally.name(hashes[at], 1, hasher.text(keys, offset + done + at));
        }
      }
    }
  }

  /**
   * The first so many of these hashes, each with its weight. If the sketch keeps names, key i is
   * the text from {@code starts[i]} to {@code starts[i + 1]}.
   */
  public static void update(
      Tally tally, long[] given, long[] weights, byte[] text, int[] starts, int length) {
    long[] hashes = HASHES.get();
    boolean large = isLarge(tally);
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(BLOCK, length - done);
      System.arraycopy(given, done, hashes, 0, count);
      hashes[BLOCK] = large ? tally.touch(hashes, count) : 0;
      for (int at = 0; at < count; at++) {
        int row = done + at;
        if (tally.add(hashes[at], weights[row], 0)) {
          tally.name(hashes[at], weights[row], text, starts[row], starts[row + 1] - starts[row]);
        }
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

  /** How much of each key's text an update needs. */
  public static int textNeeded(Tally tally) {
    return tally.layout().shape().names().isNone() ? 0 : Name.TOO_LONG;
  }
}
