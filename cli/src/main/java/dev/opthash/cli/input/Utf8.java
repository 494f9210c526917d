package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;

/** Questions about UTF-8 text that are answered without decoding it. */
final class Utf8 {
  private Utf8() {}

  static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  /** The first index from {@code from} that is not a blank, or {@code to}. */
  static int skipBlanks(byte[] bytes, int from, int to) {
    while (from < to && isBlank(bytes[from])) {
      from++;
    }
    return from;
  }

  /** The first index from {@code from} that is a blank, or {@code to}. */
  static int nextBlank(byte[] bytes, int from, int to) {
    while (from < to && !isBlank(bytes[from])) {
      from++;
    }
    return from;
  }

  /** The end of the range without its trailing blanks. */
  static int trimEnd(byte[] bytes, int from, int to) {
    while (to > from && isBlank(bytes[to - 1])) {
      to--;
    }
    return to;
  }

  static boolean startsWithByteOrderMark(byte[] bytes, int from, int to) {
    return to - from >= 3
        && bytes[from] == (byte) 0xEF
        && bytes[from + 1] == (byte) 0xBB
        && bytes[from + 2] == (byte) 0xBF;
  }

  static String decode(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, UTF_8);
  }

  /**
   * What to tell the user if the bytes are not valid UTF-8. The encoding is not guessed: any bytes
   * are valid in some code page, so a wrong guess would change the keys with no error.
   */
  static Optional<String> fault(byte[] bytes, int from, int to) {
    int invalid = firstInvalid(bytes, from, to);
    return invalid < 0
        ? Optional.empty()
        : Optional.of(
            "byte 0x"
                + HexFormat.of().withUpperCase().toHexDigits(bytes[invalid])
                + " is not valid UTF-8; name the encoding, such as --encoding windows-1252");
  }

  /** The index of the first ill-formed sequence (RFC 3629, section 4), or -1. */
  static int firstInvalid(byte[] bytes, int from, int to) {
    int i = from;
    while (i < to) {
      int lead = bytes[i] & 0xFF;
      if (lead < 0x80) {
        i++;
        continue;
      }
      int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
      if (lead < 0xC2 || lead > 0xF4 || i + length > to) {
        return i;
      }
      // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
      int second = bytes[i + 1] & 0xFF;
      int low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
      int high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
      if (second < low || second > high) {
        return i;
      }
      for (int k = 2; k < length; k++) {
        if ((bytes[i + k] & 0xC0) != 0x80) {
          return i;
        }
      }
      i += length;
    }
    return -1;
  }

  /** A line break or another byte that is not in {@code ascii} must come before the array's end. */
  static boolean startsWith(byte[] bytes, int from, String ascii) {
    int at = 0;
    while (at < ascii.length() && bytes[from + at] == ascii.charAt(at)) {
      at++;
    }
    return at == ascii.length();
  }
}
