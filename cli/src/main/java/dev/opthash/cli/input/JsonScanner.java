package dev.opthash.cli.input;

import dev.opthash.cli.input.LineParser.MalformedLineException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a line is one JSON object (RFC 8259), and notes where the wanted values are. It
 * builds nothing, and keeps no table of names, so it is as quick when each line has new ones. If a
 * path is found twice, the last value stands, with only what that value holds.
 *
 * <p>Each method takes the index at which its part starts, and returns the index after it. No part
 * holds the line break that follows the line, so none needs a test for the end.
 */
final class JsonScanner {
  private static final int MAX_DEPTH = 500;
  private static final int MAX_DIGITS = 1_000;
  private static final int MAX_NAME_BYTES = 50_000;

  /** Python writes NaN and Infinity, and XML Schema has INF. */
  private static final String[] NON_FINITE = {
    "NaN", "Infinity", "-Infinity", "+Infinity", "-INF", "+INF"
  };

  private final Values unescaped = new Values();
  private int lineStart;
  private int lineEnd;

  /** Where the last backslash of the line so far is, or −1. */
  private int lastEscape;

  /** The object starts at {@code from}, or after blanks there. */
  void scan(byte[] bytes, int start, int from, int to, JsonPath root)
      throws MalformedLineException {
    lineStart = start;
    lineEnd = to;
    lastEscape = -1;
    int at = skipBlanks(bytes, from);
    if (bytes[at] != '{') {
      throw new MalformedLineException(
          "the line is not a JSON object; JSON Lines has one on each line");
    }
    if (skipBlanks(bytes, members(bytes, at, root, 1)) < to) {
      throw new MalformedLineException("more follows the line's JSON object");
    }
  }

  /** Whether the last line had no escape in any string. */
  boolean wasPlain() {
    return lastEscape < 0;
  }

  /** An object or an array, whose node is null if nothing in it is wanted. */
  private int members(byte[] bytes, int from, @Nullable JsonPath node, int depth)
      throws MalformedLineException {
    if (depth > MAX_DEPTH) {
      throw beyondLimit();
    }
    boolean isObject = bytes[from] == '{';
    int closing = isObject ? '}' : ']';
    int at = skipBlanks(bytes, from + 1);
    if (bytes[at] == closing) {
      return at + 1;
    }
    for (int index = 0; ; index++) {
      JsonPath inner;
      if (isObject) {
        int name = expect(bytes, at, '"');
        at = string(bytes, name);
        inner = field(bytes, node, name, at - 1);
        at = skipBlanks(bytes, expect(bytes, skipBlanks(bytes, at), ':'));
      } else {
        inner = node == null ? null : node.element(index);
      }
      int start = at;
      if (bytes[at] == '"') {
        at = string(bytes, at + 1);
      } else if (bytes[at] == '{' || bytes[at] == '[') {
        at = members(bytes, at, inner, depth + 1);
      } else {
        at = literal(bytes, at);
      }
      if (inner != null) {
        inner.found(start, at);
      }
      at = skipBlanks(bytes, at);
      if (bytes[at] == closing) {
        return at + 1;
      }
      at = skipBlanks(bytes, expect(bytes, at, ','));
    }
  }

  private @Nullable JsonPath field(byte[] bytes, @Nullable JsonPath node, int from, int to)
      throws MalformedLineException {
    if (lastEscape >= from || to - from > MAX_NAME_BYTES) {
      return unusualField(bytes, node, from, to);
    }
    return node == null ? null : node.field(bytes, from, to);
  }

  private @Nullable JsonPath unusualField(byte[] bytes, @Nullable JsonPath node, int from, int to)
      throws MalformedLineException {
    unescaped.truncate(0);
    boolean whole = JsonStrings.unescape(bytes, from, to, unescaped) == 0;
    unescaped.endValue();
    if (unescaped.end(0) > MAX_NAME_BYTES) {
      throw beyondLimit();
    }
    return node == null || !whole ? null : node.field(unescaped.bytes(), 0, unescaped.end(0));
  }

  /** The rest of a string, after its opening quote. */
  private int string(byte[] bytes, int from) throws MalformedLineException {
    int at = Swar.nextInString(bytes, from);
    return bytes[at] == '"' ? at + 1 : escapedString(bytes, at);
  }

  private int escapedString(byte[] bytes, int from) throws MalformedLineException {
    int at = from;
    for (; bytes[at] != '"'; at = Swar.nextInString(bytes, at)) {
      lastEscape = at;
      at = expect(bytes, at, '\\');
      if (bytes[at] == 'u') {
        for (int digit = 0; digit < 4; digit++) {
          if (!HexFormat.isHexDigit(bytes[++at])) {
            throw invalid(at);
          }
        }
      } else if (JsonStrings.ESCAPES.indexOf(bytes[at]) < 0) {
        throw invalid(at);
      }
      at++;
    }
    return at + 1;
  }

  /** A number, a boolean or null. */
  private int literal(byte[] bytes, int from) throws MalformedLineException {
    int first = bytes[from] == '-' ? from + 1 : from;
    if (!Utf8.isDigit(bytes[first])) {
      return keyword(bytes, from);
    }
    int at = bytes[first] == '0' ? first + 1 : digits(bytes, first);
    int digits = at - first;
    if (bytes[at] == '.') {
      int fraction = at + 1;
      at = digits(bytes, fraction);
      digits += at - fraction;
    }
    if (bytes[at] == 'e' || bytes[at] == 'E') {
      int exponent = bytes[at + 1] == '-' || bytes[at + 1] == '+' ? at + 2 : at + 1;
      at = digits(bytes, exponent);
      digits += at - exponent;
    }
    if (digits > MAX_DIGITS) {
      throw beyondLimit();
    }
    return at;
  }

  /** One digit or more. */
  private int digits(byte[] bytes, int from) throws MalformedLineException {
    int at = from;
    while (Utf8.isDigit(bytes[at])) {
      at++;
    }
    if (at == from) {
      throw invalid(at);
    }
    return at;
  }

  private int keyword(byte[] bytes, int from) throws MalformedLineException {
    String expected = bytes[from] == 't' ? "true" : bytes[from] == 'f' ? "false" : "null";
    if (Utf8.startsWith(bytes, from, expected)) {
      return from + expected.length();
    }
    for (String word : NON_FINITE) {
      if (Utf8.startsWith(bytes, from, word)) {
        return from + word.length();
      }
    }
    throw invalid(from);
  }

  private int expect(byte[] bytes, int at, char wanted) throws MalformedLineException {
    if (bytes[at] != wanted) {
      throw invalid(at);
    }
    return at + 1;
  }

  private static int skipBlanks(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] <= ' ' && Utf8.isBlank(bytes[at])) {
      at++;
    }
    return at;
  }

  private MalformedLineException invalid(int at) {
    return new MalformedLineException(
        at >= lineEnd
            ? "the JSON is cut short; JSON Lines has each object whole on one line"
            : "the line is not valid JSON, near byte " + (at - lineStart + 1));
  }

  private static MalformedLineException beyondLimit() {
    return new MalformedLineException(
        "the JSON is beyond a limit: 500 levels, 1,000 digits in a number, or 50,000 bytes in a"
            + " name");
  }
}
