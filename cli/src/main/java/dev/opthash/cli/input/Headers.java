package dev.opthash.cli.input;

import dev.opthash.cli.input.Sample.Row;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds which row of a table, if any, names its columns. Rows above it are a title. */
final class Headers {
  static final int NONE = -1;

  private static final Set<String> KEY_LIKE =
      Set.of(
          "keys", "id", "item", "name", "page", "query", "term", "title", "token", "url", "word");

  private Headers() {}

  /** The header's index in a sample that has rows, or {@link #NONE}. */
  static int find(Lines lines, Sample sample, InputOptions options, Wanted wanted) {
    if (options.header != null && !options.header) {
      return NONE;
    }
    int index = findByName(sample, options);
    if (index == NONE) {
      index = findAboveNumbers(sample);
    }
    if (index != NONE) {
      checkTitle(lines, sample, index);
      return index;
    }
    Row first = sample.rows().get(0);
    if (options.header != null || first.names(wanted.labelColumn())) {
      return 0;
    }
    // A column asked for by name must be in a header; its absence is the better message.
    if (!first.hasNumber()
        && (isName(options.key) || isName(options.count) || wanted.labelColumn() != null)) {
      return 0;
    }
    if (isDoubtful(sample, options)) {
      throw lines.error(
          first.line(),
          "cannot tell whether the row that starts with "
              + InputException.show(first.cell(0))
              + " names the columns; give --header or --no-header");
    }
    return NONE;
  }

  /** The first row that names the key or count column and is not just data with such a key. */
  static int findByName(Sample sample, InputOptions options) {
    List<Row> rows = sample.rows();
    for (int i = 0; i < rows.size() && i <= Formats.MAX_TITLE_ROWS; i++) {
      Row row = rows.get(i);
      boolean key = row.names(isName(options.key) ? options.key : "key");
      boolean count = row.names(isName(options.count) ? options.count : "count");
      if (key && (count || standsApart(rows, i))) {
        return i;
      }
      boolean asked = key && isName(options.key);
      if ((key || count)
          && row.width() > 1
          && (asked || !row.hasNumber())
          && isBelowTitle(rows, i)) {
        return i;
      }
    }
    return NONE;
  }

  /** A lone "key" further down a list is a key, unless a gap parts it from a title. */
  private static boolean standsApart(List<Row> rows, int index) {
    return rows.get(index).width() == 1
        && (index == 0 || (index == 1 && rows.get(1).line() > rows.get(0).line() + 1));
  }

  private static int findAboveNumbers(Sample sample) {
    List<Row> rows = sample.rows();
    for (int i = 0; i < rows.size() && i <= Formats.MAX_TITLE_ROWS; i++) {
      Row row = rows.get(i);
      if (row.width() > 1
          && !row.hasNumber()
          && isBelowTitle(rows, i)
          && sample.from(i + 1).numericColumns().stream()
              .map(row::cell)
              .anyMatch(cell -> !Numerals.isMissing(cell) && !Numerals.isNonFinite(cell))) {
        return i;
      }
    }
    return NONE;
  }

  /** Sorting a file moves its header down, and the rows above it must not pass for a title. */
  private static void checkTitle(Lines lines, Sample sample, int index) {
    if (index == 0) {
      return;
    }
    Row header = sample.rows().get(index);
    Row above = sample.rows().get(index - 1);
    if (above.line() + 1 == header.line()
        && above.filled() >= header.filled()
        && above.hasNumber()) {
      throw lines.error(
          header.line(),
          "the header stands below what looks like data; move it to the top, or put an empty line"
              + " under the title");
    }
  }

  private static boolean isBelowTitle(List<Row> rows, int index) {
    long filled = rows.get(index).filled();
    return rows.subList(0, index).stream().allMatch(row -> row.filled() < filled);
  }

  private static boolean isDoubtful(Sample sample, InputOptions options) {
    Row first = sample.rows().get(0);
    if (first.width() > 1) {
      // Either words above words, or numbers for names as in "key,2019,2020".
      return first.hasNumber()
          ? first.names("key") && first.width() > 2
          : options.key != null && sample.numericColumns().isEmpty();
    }
    List<String> below = sample.from(1).column(0);
    return KEY_LIKE.contains(first.cell(0).toLowerCase(Locale.ROOT))
        || (below.size() > 2 && !first.hasNumber() && below.stream().allMatch(Numerals::isNumber));
  }

  private static boolean isName(@Nullable String column) {
    return column != null && !InputOptions.isNone(column) && !Numerals.isNumber(column);
  }
}
