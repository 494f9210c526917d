package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.KeyHash;
import java.nio.ByteBuffer;

/**
 * Reads a ribbon: an array of bits z from which each key gets the bits that were stored for it,
 * although no key is in it.
 *
 * <p>A key has equations numbered from 0. Its hash gives each a window of 128 bits of z, 128 random
 * coefficients a, and a random bit r. The equation's value is the sum, modulo 2,
 *
 * <pre>r + a(0)·z(s) + a(1)·z(s + 1) + … + a(127)·z(s + 127)</pre>
 *
 * <p>where s is the window's start. {@link RibbonSolver} chooses z so that every equation has the
 * value that was wanted. Any other equation has a random value, because of r. A ribbon may have
 * several columns, each such an array, to store several bits with one equation.
 *
 * <p>Each four equations of a key share a window, and their coefficients are rotations of each
 * other's. So four bits are read for little more than one. The price is that equations come in
 * bursts, for which the solver needs 1 to 2% more space.
 *
 * <p>This is ribbon retrieval, from Dillinger, Hübschle-Schneider, Sanders and Walzer, "Fast
 * Succinct Retrieval and Approximate Membership Using Ribbon" (2022), without their bumping.
 */
final class Ribbon {
  static final int WINDOW_BYTES = 16;
  static final int EQUATIONS_PER_WINDOW = 4;
  private static final int ROTATION = 13;

  /**
   * Starts are drawn from a range that is this much longer at each end, and then moved inside.
   * Otherwise few windows would cover the first and the last bits, which would go to waste.
   */
  private static final int OVERHANG_BYTES = 4;

  /**
   * 2⁶⁴ over the golden ratio. Steps of it spread a key's windows evenly over the ribbon, so a key
   * with many equations crowds no one place.
   */
  private static final long STEP = 0x9E3779B97F4A7C15L;

  private Ribbon() {}

  /** Gives a key other equations in each attempt, and in each ribbon of its shard. */
  static long salt(int ribbon, int attempt) {
    return (Shard.RIBBONS * attempt + ribbon) * 0xD1B54A32D192ED03L;
  }

  /** The number from which all of a key's equations in one ribbon are drawn. */
  static long state(long identity, long salt) {
    return (identity ^ salt) * 0xD1342543DE82EF95L;
  }

  /** The byte at which an equation's window starts, in a column of this many bytes. */
  static int start(long state, int equation, int length) {
    return windowStart(state, equation / EQUATIONS_PER_WINDOW, length);
  }

  private static int windowStart(long state, int window, int length) {
    int last = length - WINDOW_BYTES;
    int drawn =
        KeyHash.scale(state + window * STEP, last + 1 + 2 * OVERHANG_BYTES) - OVERHANG_BYTES;
    return Math.max(0, Math.min(last, drawn));
  }

  /**
   * The top bits of a state pick the windows, so they are folded down before they are used again.
   */
  private static long mixed(long state, long multiplier) {
    return (state ^ (state >>> 32)) * multiplier;
  }

  private static long first(long state) {
    return mixed(state, 0xAF251AF3B0F025B5L);
  }

  private static long second(long state) {
    return mixed(state, 0xC2B2AE3D27D4EB4FL);
  }

  private static long third(long state) {
    return Long.rotateLeft(mixed(state, 0xFF51AFD7ED558CCDL), 32);
  }

  private static long low(long state, int window) {
    return first(state) + window * second(state);
  }

  private static long high(long state, int window) {
    return second(state) + window * third(state);
  }

  static long lowCoefficients(long state, int equation) {
    return Long.rotateLeft(
        low(state, equation / EQUATIONS_PER_WINDOW), ROTATION * (equation % EQUATIONS_PER_WINDOW));
  }

  static long highCoefficients(long state, int equation) {
    return Long.rotateLeft(
        high(state, equation / EQUATIONS_PER_WINDOW), ROTATION * (equation % EQUATIONS_PER_WINDOW));
  }

  /** The bits r, from that of this equation up. Further columns take the later bits too. */
  static int randomBits(long state, int equation) {
    return (int) Long.rotateRight(third(state), equation);
  }

  /** The values of 1 to 31 equations in a ribbon of one column, the first in the lowest bit. */
  static int bits(ByteBuffer bytes, int offset, int length, long state, int from, int count) {
    long sums = 0;
    int skipped = from % EQUATIONS_PER_WINDOW;
    for (int read = 0; read < skipped + count; read += EQUATIONS_PER_WINDOW) {
      sums |=
          (long) fourSums(bytes, offset, length, state, (from + read) / EQUATIONS_PER_WINDOW)
              << read;
    }
    return ((int) (sums >>> skipped) ^ randomBits(state, from)) & ((1 << count) - 1);
  }

  /**
   * The same for a key's first 1 to 12 equations. Most lookups need no others, so it has no loop.
   */
  static int firstBits(ByteBuffer bytes, int offset, int length, long state, int count) {
    int sums = fourSums(bytes, offset, length, state, 0);
    if (count > 4) {
      sums |= fourSums(bytes, offset, length, state, 1) << 4;
      if (count > 8) {
        sums |= fourSums(bytes, offset, length, state, 2) << 8;
      }
    }
    return (sums ^ randomBits(state, 0)) & ((1 << count) - 1);
  }

  /** The values of one window's equations, still without their bits r. */
  private static int fourSums(ByteBuffer bytes, int offset, int length, long state, int window) {
    int at = offset + windowStart(state, window, length);
    long a = bytes.getLong(at);
    long b = bytes.getLong(at + 8);
    long low = low(state, window);
    long high = high(state, window);
    return sum(a, b, low, high, 0)
        | sum(a, b, low, high, ROTATION) << 1
        | sum(a, b, low, high, 2 * ROTATION) << 2
        | sum(a, b, low, high, 3 * ROTATION) << 3;
  }

  private static int sum(long a, long b, long low, long high, int rotation) {
    return Long.bitCount(
            (a & Long.rotateLeft(low, rotation)) ^ (b & Long.rotateLeft(high, rotation)))
        & 1;
  }

  /** The value of a key's equation 0 in a ribbon of one column. */
  static int firstBit(ByteBuffer bytes, int offset, int length, long state) {
    int at = offset + windowStart(state, 0, length);
    return sum(bytes.getLong(at), bytes.getLong(at + 8), first(state), second(state), 0)
        ^ (randomBits(state, 0) & 1);
  }

  /**
   * Whether a key's equation 0 has the value 0 in each of the columns, which lie one after another.
   */
  static boolean isZero(ByteBuffer bytes, int offset, int length, int columns, long state) {
    int at = offset + windowStart(state, 0, length);
    long low = first(state);
    long high = second(state);
    int random = randomBits(state, 0);
    int any = 0;
    for (int end = at + columns * length; at != end; at += length, random >>>= 1) {
      any |= Long.bitCount((bytes.getLong(at) & low) ^ (bytes.getLong(at + 8) & high)) ^ random;
    }
    return (any & 1) == 0;
  }
}
