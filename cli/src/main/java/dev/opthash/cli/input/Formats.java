package dev.opthash.cli.input;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Decides the input's format and opens its rows. Flags decide first, then the content, and then the
 * file's name.
 */
final class Formats {

  private static final int PREVIEW_LINES = 100;

  /** With no key named, an object must be in so many first lines to make the input JSON. */
  private static final int JSON_PREVIEW_LINES = 3;

  /** How many rows of title may stand above a header. */
  static final int MAX_TITLE_ROWS = 20;

  private Formats() {}

  static Rows open(
      Source source, Lines lines, InputOptions options, Wanted wanted, Consumer<String> notes) {
    if (!lines.mark()) {
      // The input is empty or blank, and has no rows in any format.
      return new LineRows(lines);
    }
    Optional<Format> stated = options.format();
    Format format =
        stated.isPresent() ? stated.get() : detect(source, lines, options, wanted, notes);
    if (!format.hasColumns() || format == Format.FIELDS) {
      startWithoutColumns(lines, format, options, wanted);
    }
    return switch (format) {
      case LINES -> new LineRows(lines);
      case JSONL -> JsonRows.open(lines, options, wanted, notes);
      case FIELDS -> new FieldRows(lines, options, wanted);
      case CSV, TSV -> TableRows.open(lines, format, options, wanted);
      case COUNTS -> UniqRows.open(lines, options, wanted);
    };
  }

  private static Format detect(
      Source source, Lines lines, InputOptions options, Wanted wanted, Consumer<String> notes) {
    boolean json = isJson(source, lines, options);
    if (json && (options.impliesTable() || wanted.labelColumn() != null)) {
      return Format.JSONL;
    }
    Format table = source.hasEnding(".tsv") ? Format.TSV : Format.CSV;
    if (options.impliesTable() || wanted.labelColumn() != null) {
      return table;
    }
    if (UniqDetector.isUniqOutput(lines)) {
      return Format.COUNTS;
    }
    if (table == Format.TSV
        || source.hasEnding(".csv")
        || (mayHaveHeader(lines) && Dialects.isPlainlyTable(lines, options))) {
      return table;
    }
    refuseTabbedNumbers(lines);
    Optional<Lookalikes.Guess> guess = json ? Optional.of(Lookalikes.JSON) : Lookalikes.of(lines);
    if (guess.isPresent()) {
      notes.accept(
          "Note: "
              + source.name()
              + " looks like "
              + guess.get().what()
              + ", but each whole line is read as one key. Give "
              + guess.get().flags()
              + " or --format lines.");
    }
    return Format.LINES;
  }

  /**
   * By its name, or else by an object on one of its first lines. A log may start with a banner or a
   * torn line. A key given by number is a table's column, which may hold JSON.
   */
  private static boolean isJson(Source source, Lines lines, InputOptions options) {
    if (options.delimiter != null || source.hasEnding(".csv") || source.hasEnding(".tsv")) {
      return false;
    }
    if (source.hasEnding(".jsonl") || source.hasEnding(".ndjson")) {
      return true;
    }
    if (options.key != null && options.key.chars().allMatch(Character::isDigit)) {
      return false;
    }
    lines.rewind();
    String key = options.key == null ? "key" : options.key.strip();
    boolean object = false;
    for (int i = 0; i < PREVIEW_LINES && lines.nextFilled(); i++) {
      String line = lines.text().strip();
      if (line.startsWith("{")) {
        boolean early = options.key != null || i < JSON_PREVIEW_LINES;
        object |= early && line.endsWith("}") && line.substring(1).strip().startsWith("\"");
      } else if (!object && options.key == null && i >= JSON_PREVIEW_LINES) {
        break;
      } else if (i <= MAX_TITLE_ROWS && hasCell(line, key)) {
        return false;
      }
    }
    return object;
  }

  /** Whether a line could be a table's header with this column. */
  private static boolean hasCell(String line, String name) {
    for (String cell : line.split("[,;|\t]", -1)) {
      if (cell.replace('"', ' ').strip().equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Ends the preview of a format that has no named columns, and skips a header if one is stated.
   */
  private static void startWithoutColumns(
      Lines lines, Format format, InputOptions options, Wanted wanted) {
    if (wanted.labelColumn() != null) {
      throw lines.fileError(
          "no column "
              + InputException.show(wanted.labelColumn())
              + (format == Format.FIELDS ? ", as --field" : ", as --format " + format.flagValue())
              + " has no named columns");
    }
    lines.release();
    if (options.header != null && options.header) {
      lines.nextFilled();
      lines.badRows.requireNone();
    }
  }

  /**
   * Whether a word that a header needs is in the first lines. Most streams fail this cheap test,
   * and so start without loading the classes that read tables.
   */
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

  /**
   * Refuses lines that look like a tab-separated table without a header. Read as lines, the row "a,
   * tab, 5" would be one key that occurs once, when the user surely meant five of "a".
   */
  private static void refuseTabbedNumbers(Lines lines) {
    lines.rewind();
    int seen = 0;
    while (seen < PREVIEW_LINES && lines.nextFilled()) {
      String[] cells = lines.text().strip().split("\t", 3);
      // The first line may be a header.
      if (cells.length < 2
          || (seen > 0 && !Numerals.isNumber(cells[0]) && !Numerals.isNumber(cells[1]))) {
        return;
      }
      seen++;
    }
    if (seen > 1) {
      throw lines.fileError(
          "the lines hold tabs and numbers, much like a table; give --format tsv if it is one, or"
              + " --format lines if each line is just a key");
    }
  }
}
