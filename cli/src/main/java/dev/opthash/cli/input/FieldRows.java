package dev.opthash.cli.input;

/** Lines of fields between blanks, such as an access log. */
final class FieldRows extends ParsedRows {
  private final boolean counts;
  private final NumberColumn numbers;

  FieldRows(Lines lines, InputOptions options, Wanted wanted) {
    super(lines, new FieldParser(options, wanted), () -> new FieldParser(options, wanted));
    counts = wanted.counts() && options.countField() != 0;
    numbers = new NumberColumn("count", options.decimalMark(), "");
  }

  @Override
  boolean isIgnored() {
    return lines.bytes()[lines.start()] == '#' && Comments.isDirective(lines.text());
  }

  @Override
  void takeValues(Values row, int first) {
    if (counts) {
      int from = row.start(first);
      int to = row.end(first);
      // An access log has a dash for no bytes.
      boolean dash = to - from == 1 && row.bytes()[from] == '-';
      count = dash ? 0 : numbers.count(row.bytes(), from, to);
    }
  }
}
