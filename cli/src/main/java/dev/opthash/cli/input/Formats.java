package dev.opthash.cli.input;

import java.util.Locale;

/** Decides whether input is lines, a table or counts: by flags, then content, then file name. */
final class Formats {
  private static final int GNU_WIDTH = 7;
  private static final int BSD_WIDTH = 4;
  private static final int UNIQ_PREVIEW_BYTES = 500_000;
  private static final int TAB_PREVIEW_LINES = 100;

  /** How many rows of title may stand above a header. */
  static final int MAX_TITLE_ROWS = 20;

  private Formats() {}

  static Rows open(Source source, Lines lines, InputOptions options, Wanted wanted) {
    String format = options.format();
    boolean tsv = format.isEmpty() ? source.hasEnding(".tsv") : format.equals("tsv");
    boolean named =
        format.isEmpty() ? tsv || source.hasEnding(".csv") : tsv || format.equals("csv");
    if (!lines.mark()) {
      return new LineRows(lines);
    }
    if (format.isEmpty()) {
      if (options.impliesTable() || wanted.labelColumn() != null) {
        format = "table";
      } else if (isUniqOutput(lines)) {
        format = "counts";
      } else if (named || (mayHaveHeader(lines) && Dialects.isPlainlyTable(lines, options))) {
        format = "table";
      } else {
        refuseTabbedNumbers(lines);
        format = "lines";
      }
    }
    if (!format.equals("lines") && !format.equals("counts")) {
      return TableRows.open(lines, tsv, options, wanted);
    }
    if (wanted.labelColumn() != null) {
      throw lines.error(
          0,
          "no column "
              + InputException.show(wanted.labelColumn())
              + ", as --format "
              + format
              + " has no named columns");
    }
    lines.release();
    if (options.header != null && options.header) {
      lines.nextFilled();
    }
    return format.equals("lines") ? new LineRows(lines) : UniqRows.open(lines, options, wanted);
  }

  /** A cheap first look, which spares most streams from loading the table classes. */
  private static boolean mayHaveHeader(Lines lines) {
    lines.rewind();
    for (int i = 0; i <= MAX_TITLE_ROWS && lines.nextFilled(); i++) {
      String line = lines.text().toLowerCase(Locale.ROOT);
      if (line.contains("key") || line.contains("count") || line.contains("sep=")) {
        return true;
      }
    }
    return false;
  }

  /** Read as lines, such a table would count "a, tab, 5" once and "a" never. */
  private static void refuseTabbedNumbers(Lines lines) {
    lines.rewind();
    int seen = 0;
    while (seen < TAB_PREVIEW_LINES && lines.nextFilled()) {
      String[] cells = lines.text().strip().split("\t", 3);
      // The first line may be a header.
      if (cells.length < 2
          || (seen > 0 && !Numerals.isNumber(cells[0]) && !Numerals.isNumber(cells[1]))) {
        return;
      }
      seen++;
    }
    if (seen > 1) {
      throw lines.error(
          0,
          "the lines hold tabs and numbers, much like a table; give --format tsv if it is one, or"
              + " --format lines if each line is just a key");
    }
  }

  /** Only the padding tells {@code uniq -c} from keys such as "2006 cars". */
  private static boolean isUniqOutput(Lines lines) {
    int total = 0;
    int aligned = 0;
    int padded = 0;
    int widestPadding = 0;
    int narrowestPadding = Integer.MAX_VALUE;
    int width = 0;
    int shortestBare = Integer.MAX_VALUE;
    boolean keyed = false;
    long firstPadded = 0;
    lines.rewind();
    while (total <= 2 * aligned + 2
        && lines.previewed() < UNIQ_PREVIEW_BYTES
        && lines.nextFilled()) {
      total++;
      byte[] bytes = lines.bytes();
      int from = lines.start();
      while (bytes[from] == ' ') {
        from++;
      }
      int to = from;
      while (to < lines.end() && Utf8.isDigit(bytes[to])) {
        to++;
      }
      if (to == from || bytes[from] == '0' || (to < lines.end() && bytes[to] != ' ')) {
        continue;
      }
      keyed |= Utf8.skipBlanks(bytes, to, lines.end()) < lines.end();
      int padding = from - lines.start();
      if (padding == 0) {
        shortestBare = Math.min(shortestBare, to - from);
      } else if (padded == 0 || to - lines.start() == width) {
        width = to - lines.start();
        firstPadded = padded++ == 0 ? lines.number() : firstPadded;
      } else {
        continue;
      }
      aligned++;
      widestPadding = Math.max(widestPadding, padding);
      narrowestPadding = Math.min(narrowestPadding, padding);
    }
    if (!keyed || padded == 0 || shortestBare < width) {
      return false;
    }
    boolean uniqWidth = width == GNU_WIDTH || width == BSD_WIDTH;
    // One stray space before "100 cars" is no evidence.
    if (uniqWidth && aligned == total && (padded > 1 || widestPadding > 1)) {
      return true;
    }
    boolean mostlyPadded = 2 * padded > total;
    if (mostlyPadded && (uniqWidth || (aligned == total && narrowestPadding < widestPadding))) {
      throw lines.error(
          firstPadded,
          "the lines start with aligned numbers, much like the output of uniq -c; give --format"
              + " counts if those are counts, or --format lines if they belong to the keys");
    }
    return false;
  }
}
