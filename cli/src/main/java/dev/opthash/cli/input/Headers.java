package dev.opthash.cli.input;

import dev.opthash.cli.input.Sample.Row;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds which row of a table, if any, names its columns. Rows above it are a title. */
final class Headers {
  /** Common names for a column of keys. At the top of a list, one may be a header or a key. */
  private static final Set<String> KEY_LIKE =
      Set.of(
          "keys", "id", "item", "name", "page", "query", "term", "title", "token", "url", "word");

  private Headers() {}

  /**
   * The header's index in a sample that has rows, or empty if there is no header. Throws if the
   * first row could be either a header or data.
   */
  static OptionalInt find(Lines lines, Sample sample, InputOptions options, Wanted wanted) {
    if (options.header != null && !options.header) {
      return OptionalInt.empty();
    }
    OptionalInt index = findByName(sample, options);
    if (index.isEmpty()) {
      index = findAboveNumbers(sample);
    }
    if (index.isPresent()) {
      checkTitle(lines, sample, index.getAsInt());
      return index;
    }
    Row first = sample.rows().get(0);
    if (options.header != null || first.names(wanted.labelColumn())) {
      return OptionalInt.of(0);
    }
    // The user named a column, so the first row is taken as the header. If the name is not in it,
    // the error then lists the columns, which helps more than asking whether there is a header.
    if (!first.hasNumber()
        && (isName(options.firstKey())
            || (isName(options.count) && !InputOptions.isLast(options.count))
            || wanted.labelColumn() != null)) {
      return OptionalInt.of(0);
    }
    if (isDoubtful(sample, options)) {
      new Ambiguity(
              first.line(),
              "cannot tell whether the row that starts with "
                  + InputException.show(first.cell(0))
                  + " names the columns",
              "--header or --no-header")
          .raise(lines);
    }
    return OptionalInt.empty();
  }

  /**
   * The first row that has the name of the key column or the count column. A row of data whose key
   * happens to be the word "key" or "count" is passed over.
   */
  static OptionalInt findByName(Sample sample, InputOptions options) {
    List<Row> rows = sample.rows();
    for (int i = 0; i < rows.size() && i <= Detection.MAX_TITLE_ROWS; i++) {
      Row row = rows.get(i);
      boolean key = row.names(isName(options.firstKey()) ? options.firstKey() : "key");
      boolean count = row.names(isName(options.count) ? options.count : "count");
      if (key && (count || standsApart(rows, i))) {
        return OptionalInt.of(i);
      }
      boolean asked = key && isName(options.firstKey());
      if ((key || count)
          && row.width() > 1
          && (asked || !row.hasNumber())
          && isBelowTitle(rows, i)) {
        return OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }

  /**
   * Whether a row of one cell is where a header would be: at the top, or after a title and an empty
   * line. Anywhere else in a list, the word "key" is just one of the keys.
   */
  private static boolean standsApart(List<Row> rows, int index) {
    return rows.get(index).width() == 1
        && (index == 0 || (index == 1 && rows.get(1).line() > rows.get(0).line() + 1));
  }

  /** The first row that has no number, and has a word above a column of numbers. */
  private static OptionalInt findAboveNumbers(Sample sample) {
    List<Row> rows = sample.rows();
    for (int i = 0; i < rows.size() && i <= Detection.MAX_TITLE_ROWS; i++) {
      Row row = rows.get(i);
      if (row.width() > 1
          && !row.hasNumber()
          && isBelowTitle(rows, i)
          && sample.from(i + 1).numericColumns().stream()
              .map(row::cell)
              .anyMatch(cell -> !Numerals.isMissing(cell) && !Numerals.isNonFinite(cell))) {
        return OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }

  /**
   * Refuses a header that stands directly below data, as it does after a file has been sorted.
   * Skipping the rows above it as a title would lose their counts.
   */
  private static void checkTitle(Lines lines, Sample sample, int index) {
    if (index == 0) {
      return;
    }
    Row header = sample.rows().get(index);
    Row above = sample.rows().get(index - 1);
    if (above.line() + 1 == header.line()
        && above.nonEmptyCells() >= header.nonEmptyCells()
        && above.hasNumber()) {
      throw lines.error(
          header.line(),
          "the header stands below what looks like data; move it to the top, or put an empty line"
              + " under the title");
    }
  }

  /** Whether every row above this one fills fewer cells, as the lines of a title do. */
  private static boolean isBelowTitle(List<Row> rows, int index) {
    long nonEmptyCells = rows.get(index).nonEmptyCells();
    return rows.subList(0, index).stream().allMatch(row -> row.nonEmptyCells() < nonEmptyCells);
  }

  /** Whether the first row could as well be a header as data, so that the user must say. */
  private static boolean isDoubtful(Sample sample, InputOptions options) {
    Row first = sample.rows().get(0);
    if (first.width() > 1) {
      // It may be a header whose names are numbers, as in "key,2019,2020". Or the whole table may
      // be words, so that nothing sets a header apart from the rows.
      return first.hasNumber()
          ? first.names("key") && first.width() > 2
          : options.firstKey() != null && sample.numericColumns().isEmpty();
    }
    List<String> below = sample.from(1).column(0);
    return KEY_LIKE.contains(first.cell(0).toLowerCase(Locale.ROOT))
        || (below.size() > 2 && !first.hasNumber() && below.stream().allMatch(Numerals::isNumber));
  }

  /** Whether a flag gives a column by its name, and not by its number or as "none". */
  private static boolean isName(@Nullable String column) {
    return column != null && !InputOptions.isNone(column) && !Numerals.isNumber(column);
  }
}
