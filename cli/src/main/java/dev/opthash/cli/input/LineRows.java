package dev.opthash.cli.input;

/** One key a line. */
class LineRows extends Rows {
  final Lines lines;

  LineRows(Lines lines) {
    this.lines = lines;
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

  /** Takes the rest of the line as the key, without blanks around it, and says if there is one. */
  final boolean takeKey(int from) {
    keyStart = Utf8.skipBlanks(lines.bytes(), from, lines.end());
    keyEnd = Utf8.trimEnd(lines.bytes(), keyStart, lines.end());
    return keyStart < keyEnd;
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
