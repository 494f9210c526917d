package dev.opthash.cli.input;

import dev.opthash.cli.input.Cells.Quoting;
import dev.opthash.cli.input.Sample.Row;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a table's delimiter and its use of quotes, by trying each on the first rows. */
final class Dialects {
  private static final char[] DELIMITERS = {',', '\t', ';', '|'};
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i) *\"?sep=([\\p{Punct}\t ])\"?[,;\t ]*");

  /** Scores above this mean that a header was found. */
  private static final double NAMED = 100;

  private Dialects() {}

  /** Whether input with no telling name or flag is a table all the same. */
  static boolean isPlainlyTable(Lines lines, InputOptions options) {
    if (declaredDelimiter(lines) != 0) {
      return true;
    }
    for (char delimiter : DELIMITERS) {
      Sample sample = read(lines, delimiter);
      int index = Headers.findByName(sample, options);
      if (index < 0 || sample.rows().get(index).width() < 2) {
        continue;
      }
      Row header = sample.rows().get(index);
      Sample body = sample.from(index + 1);
      boolean bothNames = header.names("key") && header.names("count");
      boolean fits = body.usualSize() == header.cells().size() && !body.numericColumns().isEmpty();
      if (bothNames ? index == 0 || fits : index == 0 && fits && body.regularity() == 1) {
        return true;
      }
    }
    return false;
  }

  /** Samples the table in its dialect, and moves the mark past any {@code sep=} line. */
  static Sample detect(Lines lines, boolean tsv, InputOptions options) {
    char declared = declaredDelimiter(lines);
    if (declared != 0 && !lines.mark()) {
      return new Sample(declared, Quoting.CSV, List.of(), null);
    }
    char given = options.delimiter() != 0 ? options.delimiter() : declared;
    if (given == 0) {
      return best(lines, tsv, options);
    }
    return options.format().equals("csv")
        ? Sample.read(lines, given, Quoting.CSV)
        : read(lines, given);
  }

  private static char declaredDelimiter(Lines lines) {
    lines.rewind();
    lines.next();
    Matcher sep = SEP_LINE.matcher(lines.text());
    return sep.matches() ? sep.group(1).charAt(0) : 0;
  }

  private static Sample best(Lines lines, boolean tsv, InputOptions options) {
    char usual = tsv ? '\t' : ',';
    char best = usual;
    char rival = 0;
    double bestScore = 0;
    for (char delimiter : DELIMITERS) {
      double score = score(read(lines, delimiter), options);
      // Commas in a TSV are text, unless a header shows that the file is misnamed.
      if (tsv && delimiter != usual && score < NAMED) {
        continue;
      }
      if (score > bestScore || (score == bestScore && score >= NAMED && delimiter == usual)) {
        best = delimiter;
        bestScore = score;
        rival = 0;
      } else if (score == bestScore && score > 0 && score < NAMED) {
        rival = delimiter;
      }
    }
    if (rival != 0) {
      throw lines.error(
          0,
          "both "
              + name(best)
              + " and "
              + name(rival)
              + " could separate the columns; give --delimiter");
    }
    return read(lines, best);
  }

  private static String name(char delimiter) {
    return delimiter == '\t' ? "tab" : "'" + delimiter + "'";
  }

  /** A header outranks even rows, which outrank the share of columns that come out as numbers. */
  private static double score(Sample sample, InputOptions options) {
    int header = Headers.findByName(sample, options);
    if (header >= 0) {
      return NAMED + sample.rows().get(header).cells().size();
    }
    int size = sample.usualSize();
    if (size < 2 || sample.regularity() < 0.5) {
      return 0;
    }
    return 10 * sample.regularity() + (double) sample.numericColumns().size() / size;
  }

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
    if (quotesByHabit(csv.rows()) || fitsBetter(csv, plain)) {
      return csv;
    }
    // Two stray quotes can pair up across rows that are whole without them.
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
  private static boolean quotesByHabit(List<Row> rows) {
    if (rows.isEmpty()) {
      return false;
    }
    Row first = rows.get(0);
    return (first.quoted() > 1 && first.quoted() >= first.filled())
        || (rows.size() > 1
            && rows.stream().skip(rows.size() > 2 ? 1 : 0).allMatch(row -> row.quoted() > 0));
  }
}
