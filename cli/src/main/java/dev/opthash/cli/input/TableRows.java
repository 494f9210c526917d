package dev.opthash.cli.input;

import dev.opthash.cli.input.Sample.Row;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited table. */
final class TableRows extends Rows {
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final Lines lines;
  private final Cells cells;
  private final Columns columns;
  private final int[] keyCells;

  /** Holds a key of several cells. */
  private final Values joined = new Values();

  private final int minCells;
  private final int maxCells;
  private final String raggedAdvice;
  private final NumberColumn counts;
  private final int[] featureCells;
  private final NumberColumn[] featureColumns;
  private final List<String> featureNames;
  private final double[] features;

  /** Whether a feature that is no number is NaN, and does not make a bad row. */
  private final boolean featuresAreOptional;

  /** Null if there is no header, or if it is one word, which could as well be a key. */
  private @Nullable RepeatedHeader repeatedHeader;

  /** The decimal mark that the file's numbers show, or else the one that its separator suggests. */
  private final DecimalMark usualMark;

  private long rowsAbove;
  private long sumAbove;

  private TableRows(
      Lines lines,
      Sample body,
      Columns columns,
      boolean hasHeader,
      InputOptions options,
      Wanted wanted) {
    this.lines = lines;
    this.columns = columns;
    cells =
        new Cells(
            lines, body.delimiter(), body.quoting(), options.verbatim ? columns.keys : List.of());
    keyCells = columns.keys.stream().mapToInt(Integer::intValue).toArray();
    minCells = columns.minCells();
    maxCells = columns.maxCells();
    if (body.quoting() != Cells.Quoting.CSV) {
      raggedAdvice =
          "; if quoted cells hold tabs or line breaks, give --format csv --delimiter tab";
    } else if (maxCells == 1) {
      raggedAdvice = "; check --delimiter, or give --format lines if each line is just a key";
    } else {
      raggedAdvice = "; a cell that holds the delimiter needs quotes";
    }

    // The decimal mark is the one that --decimal gives. Without the flag it is the one that the
    // column's own cells show, and if they show none, the one that the other columns show.
    DecimalMark given = options.decimalMark();
    DecimalMark ofFile =
        DecimalMark.shownBy(
            columns.numbers().stream().flatMap(c -> body.column(c).stream()).toList());
    // Semicolons are what spreadsheets write where the comma is the decimal mark.
    boolean semicolons = body.delimiter() == ';';
    usualMark = given.orElse(ofFile).orElse(semicolons ? DecimalMark.COMMA : DecimalMark.POINT);
    List<String> sampled = columns.count == Columns.NONE ? List.of() : body.column(columns.count);
    counts =
        new NumberColumn(
            "count",
            given.orElse(DecimalMark.shownBy(sampled)).orElse(ofFile),
            hasHeader || options.count != null
                ? ""
                : "; if this column is not the count, give --count");
    counts.presumeFractions(false, semicolons);

    featureCells = columns.features.stream().mapToInt(Integer::intValue).toArray();
    featureNames = columns.features.stream().map(columns::name).toList();
    featuresAreOptional = wanted.featuresAreOptional() && options.features == null;
    features = new double[featureCells.length];
    featureColumns = new NumberColumn[featureCells.length];
    for (int i = 0; i < featureCells.length; i++) {
      List<String> column =
          body.column(featureCells[i]).stream().map(Numerals::withoutPercentSign).toList();
      featureColumns[i] =
          new NumberColumn(
              "feature " + InputException.show(featureNames.get(i)) + ": value",
              given.orElse(DecimalMark.shownBy(column)).orElse(ofFile),
              options.features == null ? "; to leave the column out, give --features" : "");
      // If 1.234 meant thousands, the column would also hold smaller numbers with no separator. So
      // where every cell has a separator, it is most likely a decimal mark.
      boolean allMarked =
          column.stream().allMatch(cell -> cell.contains(".") || cell.contains(","));
      featureColumns[i].presumeFractions(!semicolons || allMarked, semicolons && allMarked);
      if (options.features != null) {
        featureColumns[i].allowPercentages();
      }
    }
  }

  static Rows open(Lines lines, Format format, InputOptions options, Wanted wanted) {
    Sample sample = Dialects.detect(lines, format, options);
    if (sample.fault() != null
        && !(options.skipBadRows && sample.fault().skippable && !sample.rows().isEmpty())) {
      throw sample.fault();
    }
    if (sample.rows().isEmpty()) {
      return empty(lines, sample);
    }
    if (options.header == null) {
      lines.badRows.requireReadableAbove(sample.firstFullRow().line());
    }
    OptionalInt index = Headers.find(lines, sample, options, wanted);
    Row header = index.isPresent() ? sample.rows().get(index.getAsInt()) : null;
    if (header != null) {
      lines.checkUtf8Through(header.line());
    }
    Sample body = sample.from(index.isPresent() ? index.getAsInt() + 1 : 0);
    Columns columns = new Columns(lines, header, body, options, wanted);
    TableRows rows = new TableRows(lines, body, columns, header != null, options, wanted);
    if (header == null && columns.maxCells() == 1 && options.isUnset()) {
      Lookalikes.check(lines, false);
    }
    lines.release();
    while (header != null && rows.cells.line() < header.line() && rows.cells.next()) {
      lines.badRows.requireNone();
    }
    if (header != null && header.width() > 1) {
      rows.repeatedHeader = new RepeatedHeader(rows.cells);
    }
    lines.quotesJoinLines = body.quoting() == Cells.Quoting.CSV;
    return rows;
  }

  /**
   * The rows of a table whose sample is empty, which are none. The sample covers only the start of
   * the file, so this first makes sure that no row comes later.
   */
  private static Rows empty(Lines lines, Sample sample) {
    if (lines.mark(false)) {
      lines.release();
      Cells cells = new Cells(lines, sample.delimiter(), sample.quoting(), List.of());
      if (cells.next()) {
        throw lines.error(cells.line(), "the table starts after 8 MB of empty rows; remove them");
      }
    }
    return new LineRows(lines, false);
  }

  @Override
  boolean next() {
    do {
      if (!cells.next()) {
        return false;
      }
    } while (isRepeatedHeader());
    int size = cells.size();
    if (size < minCells || (size > maxCells && cells.end(size - 1) > cells.start(maxCells))) {
      throw error(
          "the row has "
              + size
              + (size == 1 ? " column" : " columns")
              + ", not "
              + (size < minCells ? minCells : maxCells)
              + (size > maxCells || cells.text(size - 1).startsWith("\"") ? raggedAdvice : ""));
    }
    if (lines.hasInvalidBytesFrom(line())) {
      checkUtf8();
    }
    takeKey();
    byte[] bytes = cells.bytes();
    try {
      if (columns.count != Columns.NONE) {
        count = counts.count(bytes, cells.start(columns.count), cells.end(columns.count));
      }
      for (int i = 0; i < features.length; i++) {
        features[i] = feature(i);
      }
    } catch (NumberFormatException e) {
      throw error(String.valueOf(e.getMessage()));
    }
    refuseTotal();
    return true;
  }

  private boolean isRepeatedHeader() {
    RepeatedHeader.Match match =
        repeatedHeader == null ? RepeatedHeader.Match.NONE : repeatedHeader.match(cells);
    if (match == RepeatedHeader.Match.REORDERED) {
      throw lines.error(
          line(),
          "the header comes again with its columns in another order; give the parts as separate"
              + " files");
    }
    return match == RepeatedHeader.Match.SAME;
  }

  /** Only the cells that are read must be valid UTF-8. */
  private void checkUtf8() {
    IntStream.concat(IntStream.of(keyCells), IntStream.of(columns.count, columns.label))
        .filter(cell -> cell != Columns.NONE)
        .forEach(this::checkUtf8);
    if (!featuresAreOptional) {
      IntStream.of(featureCells).forEach(this::checkUtf8);
    }
  }

  private void checkUtf8(int cell) {
    Optional<String> fault = Utf8.fault(cells.bytes(), cells.start(cell), cells.end(cell));
    if (fault.isPresent()) {
      throw error(fault.get());
    }
  }

  private double feature(int feature) {
    int cell = featureCells[feature];
    try {
      return featureColumns[feature].feature(cells.bytes(), cells.start(cell), cells.end(cell));
    } catch (NumberFormatException noNumber) {
      if (!featuresAreOptional) {
        throw noNumber;
      }
      return Double.NaN;
    }
  }

  private void takeKey() {
    for (int cell : keyCells) {
      keyStart = cells.start(cell);
      keyEnd = cells.end(cell);
      if (keyStart == keyEnd && !cells.isQuoted(cell)) {
        throw error("the key is missing; write \"\" for an empty key");
      }
    }
    if (keyCells.length > 1) {
      joined.truncate(0);
      for (int cell : keyCells) {
        joined.append(cells.bytes(), cells.start(cell), cells.end(cell));
        joined.append(' ');
      }
      joined.endValue();
      keyStart = 0;
      keyEnd = joined.end(0) - 1;
    }
  }

  /**
   * Refuses a row such as "Total" whose count is the sum of those above it. Spreadsheets often end
   * with one, and it would be counted as the heaviest key.
   */
  private void refuseTotal() {
    // Rows that were skipped are in the total too.
    if ((count == sumAbove || (count > sumAbove && lines.badRows.any()))
        && count > 0
        && rowsAbove > 1) {
      String key = cells.text(keyCells[0]);
      if (TOTALS.contains(key.toLowerCase(Locale.ROOT))) {
        throw error(
            InputException.show(key)
                + " is the sum of the rows above; remove the row, or move it to the top if it is a"
                + " key");
      }
    }
    rowsAbove++;
    sumAbove += count;
  }

  private InputException error(String cause) {
    return lines.badRow(line(), cause);
  }

  @Override
  byte[] keyBytes() {
    return keyCells.length > 1 ? joined.bytes() : cells.bytes();
  }

  @Override
  boolean isComment() {
    return cells.size() != maxCells && line() == lines.number() && Comments.isComment(lines.text());
  }

  @Override
  long line() {
    return cells.line();
  }

  @Override
  double[] features() {
    return features;
  }

  @Override
  List<String> featureNames() {
    return featureNames;
  }

  @Override
  List<String> columnsLeftOut() {
    return columns.leftOut.stream().map(columns::name).toList();
  }

  @Override
  OptionalDouble number(String column) {
    int cell = columns.byName(column);
    if (cell == Columns.NONE || Numerals.isMissing(cells.text(cell))) {
      return OptionalDouble.empty();
    }
    try {
      return OptionalDouble.of(
          new NumberColumn(column, usualMark, "")
              .feature(cells.bytes(), cells.start(cell), cells.end(cell)));
    } catch (NumberFormatException noNumber) {
      throw error(String.valueOf(noNumber.getMessage()));
    }
  }

  @Override
  String label() {
    return columns.label == Columns.NONE ? "" : cells.text(columns.label);
  }
}
