package dev.opthash.cli.input;

import static java.util.Objects.requireNonNull;

/** Lines of fields between runs of spaces and tabs, as awk splits them. Quotes are text. */
final class FieldRows extends LineRows {
  private final int keyField;

  /** 0 if each line counts once. */
  private final int countField;

  private final NumberColumn numbers;

  FieldRows(Lines lines, InputOptions options, Wanted wanted) {
    super(lines);
    keyField = requireNonNull(options.field);
    countField = wanted.counts() ? options.countField() : 0;
    numbers = new NumberColumn("count", options.decimalMark(), "");
  }

  @Override
  boolean next() {
    if (!lines.nextFilled()) {
      return false;
    }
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
        try {
          // An access log has a dash for no bytes.
          count = to - from == 1 && bytes[from] == '-' ? 0 : numbers.count(bytes, from, to);
        } catch (NumberFormatException e) {
          throw lines.badRow(line(), String.valueOf(e.getMessage()));
        }
      }
    }
    return true;
  }

  @Override
  boolean isTable() {
    return true;
  }
}
