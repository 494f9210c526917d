package dev.opthash.sketch.internal.bits;

import java.util.Arrays;

/** Writes numbers of any length in bits, from the lowest bit of each byte up. */
public final class BitWriter {
  private byte[] bytes = new byte[64];
  private long size;

  /** Writes the low {@code width} bits of a value, the lowest first. */
  public void bits(long value, int width) {
    if (size / 8 + 9 > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 8, 2L * bytes.length));
    }
    for (int bit = 0; bit < width; bit++, size++) {
      bytes[(int) (size >>> 3)] |= (byte) ((value >>> bit & 1) << (size & 7));
    }
  }

  /**
   * Writes a number from 0 in Elias's gamma code of the number plus one: for k + 1 significant
   * bits, k zeros, a one, and the other k bits. So 0 takes one bit, and n about 2 log₂ n.
   */
  public void gamma(long value) {
    int extra = 63 - Long.numberOfLeadingZeros(value + 1);
    bits(0, extra);
    bits(1, 1);
    bits(value + 1, extra);
  }

  /** Writes a small number of either sign, in the order 0, −1, 1, −2, and so on. */
  public void signed(int value) {
    gamma((value << 1) ^ (value >> 31));
  }

  /**
   * Writes a number from 0 that is likely to be about as large as another: the change in the number
   * of significant bits, and then those bits without the leading one.
   */
  public void near(long value, long other) {
    int width = width(value);
    signed(width - width(other));
    bits(value, Math.max(0, width - 1));
  }

  static int width(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** All that was written, with zeros up to the end of the last byte. */
  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, (int) ((size + 7) / 8));
  }
}
