package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.KeyHash;
import java.nio.ByteBuffer;

/**
 * Reads a ribbon: an array of bits z from which each key gets the bits that were stored for it,
 * although no key is in it.
 *
 * <p>A hash gives a key's equation a window of 128 bits of z, 128 random coefficients a, and a
 * random bit r. The equation's value is the sum, modulo 2,
 *
 * <pre>r + a(0)·z(s) + a(1)·z(s + 1) + … + a(127)·z(s + 127)</pre>
 *
 * <p>where s is the window's start. {@link RibbonSolver} chooses z so that every equation has the
 * value that was wanted. Any other equation has a random value, because of r. A ribbon may have
 * several columns, each such an array, to store several bits for one equation.
 */
final class Ribbon {
  static final int WINDOW_BYTES = 16;

  /**
   * Starts are drawn from a range that is this much longer at each end, and then moved inside.
   * Otherwise few windows would cover the first and the last bits, which would go to waste.
   */
  private static final int OVERHANG_BYTES = 4;

  private Ribbon() {}

  /** The state from which a key's equations are drawn, for one seed. */
  static long first(long key, int seed) {
    return KeyHash.of(key + seed * 0xD1B54A32D192ED03L);
  }

  /** The state of the key's equation for the next level of the code. */
  static long next(long state) {
    return state * 0xD1342543DE82EF95L;
  }

  /** The state of the key's next equation within one filter. */
  static long nextInFilter(long state) {
    return state * 0xAF251AF3B0F025B5L;
  }

  /** The byte at which an equation's window starts, in a column of this many bytes. */
  static int start(long state, int length) {
    int last = length - WINDOW_BYTES;
    int drawn = KeyHash.scale(state, last + 1 + 2 * OVERHANG_BYTES) - OVERHANG_BYTES;
    return Math.max(0, Math.min(last, drawn));
  }

  /**
   * The top bits of a state pick the window, so they are folded down before they are used again.
   */
  private static long folded(long state) {
    return state ^ (state >>> 32);
  }

  static long lowCoefficients(long state) {
    return folded(state) * 0x9E3779B97F4A7C15L;
  }

  static long highCoefficients(long state) {
    return folded(state) * 0xC2B2AE3D27D4EB4FL;
  }

  /** The bit r of each column, from the lowest bit up. */
  static int randomBits(long state) {
    return (int) ((folded(state) * 0xFF51AFD7ED558CCDL) >>> 32);
  }

  /** An equation's value in a ribbon of one column, which begins at the offset. */
  static int bit(ByteBuffer bytes, int offset, int length, long state) {
    int at = offset + start(state, length);
    long terms =
        (bytes.getLong(at) & lowCoefficients(state))
            ^ (bytes.getLong(at + 8) & highCoefficients(state));
    return (Long.bitCount(terms) ^ randomBits(state)) & 1;
  }

  /** Whether an equation's value is 0 in each of the columns, which lie one after another. */
  static boolean isZero(ByteBuffer bytes, int offset, int length, int columns, long state) {
    int at = offset + start(state, length);
    long low = lowCoefficients(state);
    long high = highCoefficients(state);
    int random = randomBits(state);
    int any = 0;
    for (int column = 0; column < columns; column++, at += length) {
      long terms = (bytes.getLong(at) & low) ^ (bytes.getLong(at + 8) & high);
      any |= Long.bitCount(terms) ^ (random >>> column);
    }
    return (any & 1) == 0;
  }

  /** Whether a filter's equations, of which this is the first state, all have the value 0. */
  static boolean passes(ByteBuffer bytes, int offset, int length, int equations, long state) {
    for (int left = equations; left > 0; left--, state = nextInFilter(state)) {
      if (bit(bytes, offset, length, state) == 1) {
        return false;
      }
    }
    return true;
  }
}
