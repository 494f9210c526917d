package dev.opthash.cli.input;

/** One key a line. */
final class LineRows extends Rows {
  private final Lines lines;

  LineRows(Lines lines) {
    this.lines = lines;
  }

  @Override
  boolean next() {
    while (lines.next()) {
      byte[] bytes = lines.bytes();
      keyStart = Utf8.skipBlanks(bytes, lines.start(), lines.end());
      keyEnd = Utf8.trimEnd(bytes, keyStart, lines.end());
      if (keyStart < keyEnd) {
        return true;
      }
    }
    return false;
  }

  @Override
  byte[] keyBytes() {
    return lines.bytes();
  }

  @Override
  long line() {
    return lines.number();
  }

  @Override
  boolean isTable() {
    return false;
  }
}
