package dev.opthash.cli.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Searches text a word of eight bytes at a time (SIMD within a register, or SWAR; see Lamport,
 * <i>Multiple Byte Processing with Full-Word Instructions</i>, 1975). A search has no test for the
 * end. So a line break must follow the text, and the array must have space for a word that starts
 * there.
 *
 * <p>Subtracting n from each byte of a word sets the high bit of the bytes below n. It may borrow
 * from a later byte and flag that one wrongly, but only after a byte that is rightly flagged, and
 * just the first flag is used. This is Alan Mycroft's test for a zero byte, with n in place of 1.
 */
final class Swar {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Swar() {}

  /** The index of the next byte that is at most a carriage return, or is not ASCII. */
  static int nextSpecial(byte[] bytes, int from) {
    for (int at = from; ; at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      long flags = ((word - ('\r' + 1) * EACH_BYTE) | word) & HIGH_BITS;
      if (flags != 0) {
        return at + (Long.numberOfTrailingZeros(flags) >>> 3);
      }
    }
  }

  /** The index of the next quote, backslash or control character. */
  static int nextInString(byte[] bytes, int from) {
    for (int at = from; ; at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      // Flipping bit 1 turns a quote into a space, and leaves control characters below that.
      long quoteOrControl = (word ^ 2 * EACH_BYTE) - (' ' + 1) * EACH_BYTE;
      long backslash = (word ^ '\\' * EACH_BYTE) - EACH_BYTE;
      long flags = (quoteOrControl | backslash) & ~word & HIGH_BITS;
      if (flags != 0) {
        return at + (Long.numberOfTrailingZeros(flags) >>> 3);
      }
    }
  }

  /** The index of the next space or tab, or else {@code end}, where the line break is. */
  static int nextBlank(byte[] bytes, int from, int end) {
    return nextBlankOr(' ', bytes, from, end);
  }

  /** As {@link #nextBlank}, but it also stops at a quote. */
  static int nextBlankOrQuote(byte[] bytes, int from, int end) {
    return nextBlankOr('"', bytes, from, end);
  }

  /** The character {@code other} must not be below a space. */
  private static int nextBlankOr(char other, byte[] bytes, int from, int end) {
    for (int at = from; ; ) {
      long word = (long) LONGS.get(bytes, at);
      long flags = (word - (other + 1) * EACH_BYTE) & ~word & HIGH_BITS;
      at += Long.numberOfTrailingZeros(flags) >>> 3;
      if (flags != 0) {
        if (at == end || bytes[at] == other || bytes[at] == '\t' || bytes[at] == ' ') {
          return at;
        }
        at++;
      }
    }
  }
}
