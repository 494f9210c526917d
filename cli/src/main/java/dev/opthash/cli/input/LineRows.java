package dev.opthash.cli.input;

/** One key a line. */
class LineRows extends Rows {
  final Lines lines;

  /** Whether a key keeps the blanks around it. */
  private final boolean verbatim;

  LineRows(Lines lines, boolean verbatim) {
    this.lines = lines;
    this.verbatim = verbatim;
  }

  @Override
  boolean next() {
    while (lines.next()) {
      if (takeKey(lines.start())) {
        return true;
      }
    }
    return false;
  }

  /** Takes the rest of the line as the key, and says if there is one. */
  final boolean takeKey(int from) {
    int to = lines.end();
    keyStart = verbatim ? from : Utf8.skipBlanks(lines.bytes(), from, to);
    keyEnd = verbatim ? to : Utf8.trimEnd(lines.bytes(), keyStart, to);
    return keyStart < keyEnd;
  }

  @Override
  byte[] keyBytes() {
    return lines.bytes();
  }

  @Override
  boolean isComment() {
    return Comments.isComment(lines.text());
  }

  @Override
  long line() {
    return lines.number();
  }
}
