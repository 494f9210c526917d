package dev.opthash.cli.input;

import dev.opthash.cli.input.Cells.Quoting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a table, as they read with one delimiter and one kind of quoting. Comments are
 * left out, unless they have as many cells as the rows do.
 *
 * @param fault why the reading stopped early, if it did
 */
record Sample(char delimiter, Quoting quoting, List<Row> rows, @Nullable InputException fault) {
  private static final int MAX_ROWS = 1_000;
  private static final int MIN_ROWS = Detection.MAX_TITLE_ROWS + 5;
  private static final int TARGET_BYTES = 200_000;

  /** A comment is known by not fitting the table, so this share of the other rows must fit. */
  private static final double MIN_REGULARITY = 0.9;

  /**
   * One sampled record.
   *
   * @param quoted how many cells were in quotes
   * @param bareQuote whether a cell that was not in quotes holds one
   */
  record Row(long line, List<String> cells, int quoted, boolean bareQuote) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells, without the empty ones at the end. */
    int width() {
      int width = cells.size();
      while (width > 1 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    long nonEmptyCells() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    boolean isComment() {
      return cell(0).startsWith("# ") || (cells.size() == 1 && Comments.isComment(cell(0)));
    }

    boolean hasNumber() {
      return cells.stream().anyMatch(Numerals::isNumber);
    }

    List<Integer> columnsNamed(@Nullable String name) {
      String wanted = name == null ? "" : Numerals.strip(name);
      return IntStream.range(0, wanted.isEmpty() ? 0 : cells.size())
          .filter(column -> Numerals.strip(cells.get(column)).equalsIgnoreCase(wanted))
          .boxed()
          .toList();
    }

    boolean names(@Nullable String name) {
      return !columnsNamed(name).isEmpty();
    }
  }

  static Sample read(Lines lines, char delimiter, Quoting quoting) {
    lines.rewind();
    Cells cells = new Cells(lines, delimiter, quoting, List.of());
    List<Row> rows = new ArrayList<>();
    InputException fault = null;
    try {
      while (rows.size() < (lines.previewed() < TARGET_BYTES ? MAX_ROWS : MIN_ROWS)
          && cells.next()) {
        rows.add(copy(cells));
      }
    } catch (InputException e) {
      fault = e;
    }
    lines.rewind();
    if (hasRowNames(rows)) {
      Row header = rows.get(0);
      List<String> names = Stream.concat(Stream.of(""), header.cells().stream()).toList();
      rows.set(0, new Row(header.line(), names, header.quoted(), header.bareQuote()));
    }
    Sample plain =
        new Sample(
            delimiter, quoting, rows.stream().filter(row -> !row.isComment()).toList(), fault);
    if (plain.rows().size() < rows.size() && plain.regularity() >= MIN_REGULARITY) {
      int size = plain.typicalSize();
      rows.removeIf(row -> row.isComment() && row.cells().size() != size);
    }
    return new Sample(delimiter, quoting, rows, fault);
  }

  /**
   * Whether this is what R's write.table writes: each row starts with its name, and the header has
   * no cell above those. A table with a delimiter too many in its rows looks the same. So either
   * the header and the names are in quotes, or the header starts with "count" above cells of text.
   */
  private static boolean hasRowNames(List<Row> rows) {
    if (rows.size() < 2) {
      return false;
    }
    Row header = rows.get(0);
    int names = header.cells().size();
    List<Row> body = rows.subList(1, rows.size());
    if (!body.stream().allMatch(row -> row.cells().size() == names + 1)
        || header.hasNumber()
        || !body.get(0).hasNumber()
        || body.get(0).width() == names) {
      return false;
    }
    boolean countComesFirst = header.columnsNamed("count").equals(List.of(0));
    if (header.quoted() == names && (names > 1 || countComesFirst)) {
      return body.stream().allMatch(row -> row.quoted() > 0);
    }
    return countComesFirst && body.stream().noneMatch(row -> Numerals.isNumber(row.cell(0)));
  }

  private static Row copy(Cells cells) {
    List<String> texts = new ArrayList<>(cells.size());
    int quoted = 0;
    boolean bareQuote = false;
    for (int i = 0; i < cells.size(); i++) {
      texts.add(cells.text(i));
      quoted += cells.isQuoted(i) ? 1 : 0;
      bareQuote |= !cells.isQuoted(i) && texts.get(i).contains("\"");
    }
    return new Row(cells.line(), texts, quoted, bareQuote);
  }

  /** The same sample without its first rows. */
  Sample from(int row) {
    return new Sample(delimiter, quoting, rows.subList(row, rows.size()), fault);
  }

  /** The commonest number of cells in a row; the larger on a tie. */
  int typicalSize() {
    Map<Integer, Integer> rowsBySize = new HashMap<>();
    rows.forEach(row -> rowsBySize.merge(row.cells().size(), 1, Integer::sum));
    return rowsBySize.entrySet().stream()
        .max(
            Map.Entry.<Integer, Integer>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The first row with the usual number of cells, of a sample that has rows. */
  Row firstFullRow() {
    int size = typicalSize();
    return rows.stream().filter(row -> row.cells().size() == size).findFirst().orElseThrow();
  }

  /**
   * The row that shows the columns of a table with no header. It is the first, unless that is a
   * lone cell above wider rows, as a title or the number of rows is.
   */
  Row firstWideRow() {
    return rows.get(0).cells().size() == 1 ? firstFullRow() : rows.get(0);
  }

  /** The share of rows that have the usual number of cells. */
  double regularity() {
    int size = typicalSize();
    return rows.stream().filter(row -> row.cells().size() == size).count()
        / Math.max(1.0, rows.size());
  }

  List<String> column(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  /**
   * Whether at least half of the cells that have a value are numbers. So a column with a typo is
   * still read as numbers, and the typo is reported with its line.
   */
  boolean isNumeric(int column) {
    int numbers = 0;
    int words = 0;
    for (String cell : column(column)) {
      if (Numerals.isNumber(cell) || Numerals.isNonFinite(cell)) {
        numbers++;
      } else if (!Numerals.isMissing(cell)) {
        words++;
      }
    }
    return numbers > 0 && numbers >= words;
  }

  /** Whether every cell of the column is digits alone, as a count is. */
  boolean isWhole(int column) {
    return column(column).stream().allMatch(cell -> cell.chars().allMatch(Character::isDigit));
  }

  List<Integer> numericColumns() {
    return IntStream.range(0, typicalSize()).filter(this::isNumeric).boxed().toList();
  }
}
