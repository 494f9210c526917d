package dev.opthash.cli.input;

/** Lines of fields between runs of spaces and tabs, as awk splits them. Quotes are text. */
final class FieldRows extends LineRows {
  /** Stands for the last field of each line, however many it has. */
  static final int LAST = -1;

  /** 0 if the key is all that stands before the last field. */
  private final int keyField;

  /** 0 if each line counts once. */
  private final int countField;

  private final NumberColumn numbers;

  FieldRows(Lines lines, InputOptions options, Wanted wanted) {
    super(lines, options.verbatim);
    keyField = options.field == null ? 0 : options.field;
    countField = wanted.counts() ? options.countField() : 0;
    numbers = new NumberColumn("count", options.decimalMark(), "");
  }

  @Override
  boolean next() {
    do {
      if (!lines.nextFilled()) {
        return false;
      }
    } while (lines.bytes()[lines.start()] == '#' && Comments.isDirective(lines.text()));
    byte[] bytes = lines.bytes();
    int end = lines.end();
    int to = lines.start();
    int last = Math.max(keyField, countField);
    for (int field = 1; field <= last; field++) {
      int from = Utf8.skipBlanks(bytes, to, end);
      if (from == end) {
        throw lines.badRow(
            line(),
            "the line has "
                + (field - 1)
                + (field == 2 ? " field" : " fields")
                + ", and no field "
                + last);
      }
      to = Utf8.nextBlank(bytes, from, end);
      if (field == keyField) {
        keyStart = from;
        keyEnd = to;
      }
      if (field == countField) {
        takeCount(from, to);
      }
    }
    if (keyField == 0 || countField == LAST) {
      takeLastField();
    }
    return true;
  }

  private void takeLastField() {
    byte[] bytes = lines.bytes();
    int to = Utf8.trimEnd(bytes, lines.start(), lines.end());
    int from = to;
    while (from > lines.start() && !Utf8.isBlank(bytes[from - 1])) {
      from--;
    }
    boolean hasKey =
        keyField == 0 ? from > lines.start() && takeKey(lines.start(), from - 1) : keyEnd < from;
    if (!hasKey) {
      throw lines.badRow(line(), "the line has no key before its last field, which is the count");
    }
    if (countField == LAST) {
      takeCount(from, to);
    }
  }

  private void takeCount(int from, int to) {
    byte[] bytes = lines.bytes();
    try {
      // An access log has a dash for no bytes.
      count = to - from == 1 && bytes[from] == '-' ? 0 : numbers.count(bytes, from, to);
    } catch (NumberFormatException e) {
      throw lines.badRow(line(), String.valueOf(e.getMessage()));
    }
  }
}
