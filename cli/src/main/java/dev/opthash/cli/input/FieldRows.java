package dev.opthash.cli.input;

import java.util.function.Supplier;

/** Lines of fields between blanks, such as an access log. */
final class FieldRows extends ParsedRows {
  private final FieldParser parser;
  private final Directives directives;
  private final boolean counts;
  private final NumberColumn numbers;

  /** The number of fields in the first row, and that row's line. */
  private int firstFields;

  private long firstLine;
  private boolean notedShift;

  /**
   * @param w3c whether the log starts with the directives of a W3C extended log
   * @param header the line that {@code --header} passed over, or none
   */
  FieldRows(Lines lines, InputOptions options, Wanted wanted, boolean w3c, byte[] header) {
    this(lines, options, wanted, () -> new FieldParser(options, wanted, w3c, header));
  }

  private FieldRows(
      Lines lines, InputOptions options, Wanted wanted, Supplier<FieldParser> parsers) {
    super(lines, parsers.get(), parsers::get);
    parser = parsers.get();
    directives = new Directives(lines, parser);
    counts = wanted.counts() && options.countField() != 0;
    numbers = new NumberColumn("count", options.decimalMark(), "");
  }

  @Override
  boolean isIgnored() {
    return (lines.bytes()[lines.start()] == '#' && directives.take())
        || parser.isHeader(lines.bytes(), lines.start(), lines.end());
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
    if (parser.countsFields && !notedShift) {
      checkFields(row.number(counts ? first + 1 : first));
    }
  }

  /** A blank that no quotes enclose, as in a user's name, moves every later field of its row. */
  private void checkFields(int fields) {
    if (firstFields == 0) {
      firstFields = fields;
      firstLine = line();
    } else if (fields != firstFields) {
      notedShift = true;
      lines.note(
          line(),
          "this row has "
              + fields
              + (fields == 1 ? " field" : " fields")
              + " and line "
              + firstLine
              + " has "
              + firstFields
              + ", so --field may pick different things from them. A blank outside quotes and"
              + " brackets shifts the fields after it.");
    }
  }
}
