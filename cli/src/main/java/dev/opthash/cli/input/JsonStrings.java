package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Decodes the escapes in a JSON string that is known to be valid. */
final class JsonStrings {
  /** What may follow a backslash, apart from u and four hex digits. */
  static final String ESCAPES = "\"\\/bfnrt";

  private static final String MEANINGS = "\"\\/\b\f\n\r\t";
  private static final int UNICODE_ESCAPE_BYTES = 6;

  private JsonStrings() {}

  /**
   * Appends the text between a string's quotes as UTF-8.
   *
   * @return 0, or else half of a surrogate pair, at which it stopped since UTF-8 cannot hold that
   */
  static char unescape(byte[] bytes, int from, int to, Values out) {
    int copied = from;
    int at = from;
    while (at < to) {
      if (bytes[at] != '\\') {
        at++;
        continue;
      }
      out.append(bytes, copied, at);
      if (bytes[at + 1] == 'u') {
        char first = unit(bytes, at);
        at += UNICODE_ESCAPE_BYTES;
        int point = first;
        if (Character.isSurrogate(first)) {
          char second = Utf8.startsWith(bytes, at, "\\u") ? unit(bytes, at) : 0;
          if (!Character.isSurrogatePair(first, second)) {
            return first;
          }
          point = Character.toCodePoint(first, second);
          at += UNICODE_ESCAPE_BYTES;
        }
        byte[] encoded = Character.toString(point).getBytes(UTF_8);
        out.append(encoded, 0, encoded.length);
      } else {
        out.append(MEANINGS.charAt(ESCAPES.indexOf(bytes[at + 1])));
        at += 2;
      }
      copied = at;
    }
    out.append(bytes, copied, to);
    return 0;
  }

  /** The UTF-16 code unit of the escape that starts here. */
  private static char unit(byte[] bytes, int backslash) {
    int unit = 0;
    for (int at = backslash + 2; at < backslash + UNICODE_ESCAPE_BYTES; at++) {
      unit = unit << 4 | HexFormat.fromHexDigit(bytes[at]);
    }
    return (char) unit;
  }
}
