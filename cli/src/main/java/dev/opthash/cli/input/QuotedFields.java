package dev.opthash.cli.input;

/**
 * Finds where a field ends under {@code --quoted}. A field may be {@code "in quotes"}, {@code [in
 * brackets]}, or a word such as {@code msg="with blanks"}.
 */
final class QuotedFields {
  static final int UNCLOSED = -1;

  /** In a W3C log a quote in a field is doubled, and a backslash escapes nothing. */
  private final boolean w3c;

  QuotedFields(boolean w3c) {
    this.w3c = w3c;
  }

  static boolean isOpening(byte b) {
    return b == '"' || b == '[';
  }

  /** The index of the mark that closes the one at {@code opening}, or {@link #UNCLOSED}. */
  int closingMark(byte[] bytes, int opening, int to) {
    if (bytes[opening] == '[') {
      int at = opening + 1;
      while (at < to && bytes[at] != ']') {
        at++;
      }
      return at < to ? at : UNCLOSED;
    }
    if (w3c) {
      return afterDoubledQuotes(bytes, opening, to, false);
    }
    int closing = afterEscapes(bytes, opening, to);
    // A W3C log may have been cut from its directives. Two quotes in a row are then told from two
    // fields that touch, as in "-""curl", by a blank before them and by a second such pair.
    if (closing != UNCLOSED && bytes[closing + 1] == '"' && Utf8.isBlank(bytes[closing - 1])) {
      return Math.max(closing, afterDoubledQuotes(bytes, opening, to, true));
    }
    return closing;
  }

  /** The closing quote, where a backslash takes the next character with it. */
  private static int afterEscapes(byte[] bytes, int opening, int to) {
    for (int at = opening + 1; at < to; at += bytes[at] == '\\' ? 2 : 1) {
      at = Swar.nextInString(bytes, at);
      if (bytes[at] == '"') {
        return at;
      }
    }
    return UNCLOSED;
  }

  /** The closing quote, where two quotes in a row stand for one. */
  private static int afterDoubledQuotes(byte[] bytes, int opening, int to, boolean onlyInPairs) {
    int doubled = 0;
    for (int at = opening + 1; at < to; at++) {
      at = Swar.nextInString(bytes, at);
      if (bytes[at] == '"') {
        if (bytes[at + 1] != '"') {
          return onlyInPairs && doubled % 2 != 0 ? UNCLOSED : at;
        }
        doubled++;
        at++;
      }
    }
    return UNCLOSED;
  }

  /**
   * The end of a word. A quote after an equals sign opens a value, which may hold blanks, if the
   * quote that closes it also ends a word. Any other quote is text.
   */
  int endOfWord(byte[] bytes, int from, int to) {
    int at = Swar.nextBlankOrQuote(bytes, from, to);
    for (; at < to && bytes[at] == '"'; at = Swar.nextBlankOrQuote(bytes, at + 1, to)) {
      int closing = at > from && bytes[at - 1] == '=' ? closingMark(bytes, at, to) : UNCLOSED;
      if (closing != UNCLOSED && (closing + 1 == to || Utf8.isBlank(bytes[closing + 1]))) {
        return closing + 1;
      }
    }
    return at;
  }
}
