package dev.opthash.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.internal.report.Text;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;

/** A key as text that stays in its column and cannot command a terminal, and that can be undone. */
public final class Escapes {
  private Escapes() {}

  /**
   * A backslash, tab, line feed or carriage return is written as in Java. Any other character that
   * {@link Text#isUnprintable} is a backslash, u and four hex digits. A byte that is not UTF-8 is a
   * backslash, x and two.
   */
  public static String of(byte[] key) {
    StringBuilder shown = new StringBuilder();
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(key);
    CharBuffer text = CharBuffer.allocate(key.length);
    while (bytes.hasRemaining()) {
      boolean malformed = decoder.decode(bytes, text.clear(), true).isError();
      text.flip().chars().forEach(c -> shown.append(escaped((char) c)));
      if (malformed) {
        shown.append("\\x").append(HexFormat.of().toHexDigits(bytes.get()));
      }
    }
    return shown.toString();
  }

  private static String escaped(char c) {
    return switch (c) {
      case '\\' -> "\\\\";
      case '\t' -> "\\t";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      default -> Text.isUnprintable(c) ? "\\u" + HexFormat.of().toHexDigits(c) : String.valueOf(c);
    };
  }
}
