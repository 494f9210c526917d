package dev.opthash.cli.input;

import dev.opthash.cli.input.Cells.Quoting;
import dev.opthash.cli.input.Sample.Row;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a table's delimiter and its use of quotes, by trying each on the first rows. */
final class Dialects {
  private static final char[] DELIMITERS = {',', '\t', ';', '|'};
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i) *\"?sep=([\\p{Punct}\t ])\"?[,;\t ]*");

  /** Scores above this mean that a header was found. */
  private static final double HEADER_SCORE = 100;

  private Dialects() {}

  /** Whether input with no telling name or flag is a table all the same. */
  static boolean isPlainlyTable(Lines lines, InputOptions options) {
    if (declaredDelimiter(lines).isPresent()) {
      return true;
    }
    for (char delimiter : DELIMITERS) {
      Sample sample = read(lines, delimiter);
      OptionalInt found = Headers.findByName(sample, options);
      if (found.isEmpty() || sample.rows().get(found.getAsInt()).width() < 2) {
        continue;
      }
      int index = found.getAsInt();
      Row header = sample.rows().get(index);
      Sample body = sample.from(index + 1);
      boolean bothNames = header.names("key") && header.names("count");
      boolean fits =
          body.typicalSize() == header.cells().size() && !body.numericColumns().isEmpty();
      // A header with both names needs only to be the first row, or to fit the rows below it. With
      // one name it could be a key, so it must be first, and every row must have as many cells.
      if (bothNames ? index == 0 || fits : index == 0 && fits && body.regularity() == 1) {
        return true;
      }
    }
    return false;
  }

  /** Samples the table in its dialect, and moves the mark past any {@code sep=} line. */
  static Sample detect(Lines lines, Format format, InputOptions options) {
    Optional<Character> declared = declaredDelimiter(lines);
    if (declared.isPresent() && !lines.mark(false)) {
      return new Sample(declared.get(), Quoting.CSV, List.of(), null);
    }
    Optional<Character> given = options.delimiter().isPresent() ? options.delimiter() : declared;
    if (given.isEmpty()) {
      return best(lines, format, options);
    }
    // With --format csv, quotes follow the rules of CSV even if the delimiter is a tab.
    return options.format().equals(Optional.of(Format.CSV))
        ? Sample.read(lines, given.get(), Quoting.CSV)
        : read(lines, given.get());
  }

  /** The delimiter that a first line such as {@code sep=;} declares, as Excel understands it. */
  private static Optional<Character> declaredDelimiter(Lines lines) {
    lines.rewind();
    lines.nextNonBlank();
    Matcher sep = SEP_LINE.matcher(lines.text());
    return sep.matches() ? Optional.of(sep.group(1).charAt(0)) : Optional.empty();
  }

  /** Samples with the delimiter that scores best, and throws if two tie and there is no header. */
  private static Sample best(Lines lines, Format format, InputOptions options) {
    boolean tsv = format == Format.TSV;
    char preferred = tsv ? '\t' : ',';
    char best = preferred;
    Optional<Character> tied = Optional.empty();
    double bestScore = 0;
    for (char delimiter : DELIMITERS) {
      double score = score(read(lines, delimiter), options);
      // Commas in a TSV are text, unless a header shows that the file is misnamed.
      if (tsv && delimiter != preferred && score < HEADER_SCORE) {
        continue;
      }
      if (score > bestScore
          || (score == bestScore && score >= HEADER_SCORE && delimiter == preferred)) {
        best = delimiter;
        bestScore = score;
        tied = Optional.empty();
      } else if (score == bestScore && score > 0 && score < HEADER_SCORE) {
        tied = Optional.of(delimiter);
      }
    }
    if (tied.isPresent()) {
      new Ambiguity(
              lines.firstNumber(),
              "both " + name(best) + " and " + name(tied.get()) + " could separate the columns",
              "--delimiter")
          .raise(lines);
    }
    return read(lines, best);
  }

  private static String name(char delimiter) {
    return delimiter == '\t' ? "tab" : "'" + delimiter + "'";
  }

  /**
   * How well a delimiter fits the sample. Finding a header counts most. Next comes the share of
   * rows that have the same number of cells, and last the share of columns that hold numbers.
   */
  private static double score(Sample sample, InputOptions options) {
    OptionalInt header = Headers.findByName(sample, options);
    if (header.isPresent()) {
      return HEADER_SCORE + sample.rows().get(header.getAsInt()).cells().size();
    }
    int size = sample.typicalSize();
    if (size < 2 || sample.regularity() < 0.5) {
      return 0;
    }
    return 10 * sample.regularity() + (double) sample.numericColumns().size() / size;
  }

  /**
   * Samples with one delimiter. Any but a tab implies the quoting of CSV. Some writers of
   * tab-separated files quote cells and others do not, so there each kind of quoting is tried.
   */
  private static Sample read(Lines lines, char delimiter) {
    Sample csv = Sample.read(lines, delimiter, Quoting.CSV);
    if (delimiter != '\t') {
      return csv;
    }
    Sample plain = Sample.read(lines, delimiter, Quoting.WHERE_NEEDED);
    boolean wellQuoted = csv.fault() == null && csv.rows().stream().noneMatch(Row::bareQuote);
    if (!wellQuoted) {
      return Sample.read(lines, delimiter, Quoting.NONE);
    }
    if (quotesAllText(csv.rows()) || fitsBetter(csv, plain)) {
      return csv;
    }
    // A quote that opens in one row and closes in another passes for valid CSV. But the rows are
    // complete without joining them, so such quotes are only text.
    return plain.rows().stream().anyMatch(Dialects::hasUnpairedQuote)
        ? Sample.read(lines, delimiter, Quoting.NONE)
        : plain;
  }

  /** Whether ignoring the quotes breaks rows apart or puts text among numbers. */
  private static boolean fitsBetter(Sample quoted, Sample plain) {
    List<Integer> numeric = quoted.numericColumns();
    return quoted.regularity() > plain.regularity()
        || words(quoted, numeric) < words(plain, numeric);
  }

  private static long words(Sample sample, List<Integer> columns) {
    return columns.stream()
        .flatMap(column -> sample.column(column).stream())
        .filter(cell -> !Numerals.isNumber(cell))
        .count();
  }

  private static boolean hasUnpairedQuote(Row row) {
    return row.bareQuote()
        && row.cells().stream().anyMatch(cell -> cell.startsWith("\"") != cell.endsWith("\""));
  }

  /** Whether the writer quoted all text, as R does, and not only where it had to. */
  private static boolean quotesAllText(List<Row> rows) {
    if (rows.isEmpty()) {
      return false;
    }
    Row first = rows.get(0);
    return (first.quoted() > 1 && first.quoted() >= first.nonEmptyCells())
        || (rows.size() > 1
            && rows.stream().skip(rows.size() > 2 ? 1 : 0).allMatch(row -> row.quoted() > 0));
  }
}
