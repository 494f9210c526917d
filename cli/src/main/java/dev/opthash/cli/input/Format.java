package dev.opthash.cli.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The formats that the reader knows. To add one:
 *
 * <ol>
 *   <li>Write its {@link Rows}. With one row on each line, that is a {@link LineParser} and a
 *       subclass of {@link ParsedRows}, as {@link FieldParser} and {@link FieldRows} are.
 *   <li>If its values have names, also read the features and the label that {@link Wanted} asks
 *       for, as {@link JsonRows} does.
 *   <li>Give it a constant here, a case in {@link #open}, and a mention in {@link #HELP} and in
 *       {@code docs/command-line.md}. Every command then reads it with {@code --format}.
 *   <li>If it can be recognised without the flag, add a test of its name or its first lines to
 *       {@link Detection#of}.
 * </ol>
 */
enum Format {
  LINES("one key a line", ColumnAccess.NONE),
  /** A table whose delimiter is a comma, unless its rows show another. */
  CSV("a table", ColumnAccess.BY_NAME, ".csv"),
  /** A table whose delimiter is a tab, unless its header shows another. */
  TSV("a table", ColumnAccess.BY_NAME, ".tsv"),
  /** One JSON object a line. */
  JSONL("JSON Lines", ColumnAccess.BY_NAME, ".jsonl", ".ndjson"),
  /** The output of {@code uniq -c}. */
  COUNTS("counts before their keys", ColumnAccess.NONE),
  /** Such as an access log. {@code --field} chooses it, and {@code --format} has no name for it. */
  FIELDS("fields between blanks", ColumnAccess.BY_NUMBER);

  /** The help of {@code --format}. */
  static final String HELP =
      "lines, csv, tsv, jsonl, or counts (the output of uniq -c). Default: detected.";

  /** How flags such as {@code --key} and {@code --count} can choose among a row's values. */
  enum ColumnAccess {
    NONE,
    BY_NUMBER,
    BY_NAME
  }

  /** What messages call it. */
  final String noun;

  final ColumnAccess columnAccess;

  /** The file name extensions that suggest it. */
  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> extensions;

  Format(String noun, ColumnAccess columnAccess, String... extensions) {
    this.noun = noun;
    this.columnAccess = columnAccess;
    this.extensions = List.of(extensions);
  }

  /** The formats that {@code --format} takes. */
  static List<Format> selectable() {
    List<Format> formats = new ArrayList<>(List.of(values()));
    formats.remove(FIELDS);
    return formats;
  }

  /** The name that {@code --format} takes. */
  String flagValue() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Ends the preview of the lines, and returns their rows, positioned before the first. */
  Rows open(Lines lines, InputOptions options, Wanted wanted) {
    boolean w3c = this == FIELDS && lines.head().stream().anyMatch(Comments::isDirective);
    // A table goes on with the preview, to find its delimiter and its header.
    if (this != CSV && this != TSV) {
      lines.release();
    }
    if (columnAccess == ColumnAccess.NONE) {
      lines.requireUtf8();
    }
    byte[] header = {};
    if (columnAccess != ColumnAccess.BY_NAME) {
      refuseLabel(lines, wanted);
      header = takeStatedHeader(lines, options);
    }
    return switch (this) {
      case LINES -> new LineRows(lines, options.verbatim);
      case CSV, TSV -> TableRows.open(lines, this, options, wanted);
      case JSONL -> JsonRows.open(lines, options, wanted);
      case COUNTS -> new UniqRows(lines, options, wanted);
      case FIELDS -> new FieldRows(lines, options, wanted, w3c, header);
    };
  }

  private void refuseLabel(Lines lines, Wanted wanted) {
    if (wanted.labelColumn() != null) {
      throw lines.fileError(
          "no column "
              + InputException.show(wanted.labelColumn())
              + (this == FIELDS ? ", as --field" : ", as --format " + flagValue())
              + " has no named columns");
    }
  }

  /** Moves past the first line and returns it, if {@code --header} was given. */
  private static byte[] takeStatedHeader(Lines lines, InputOptions options) {
    if (options.header == null || !options.header) {
      return new byte[0];
    }
    lines.nextNonBlank();
    lines.badRows.requireNone();
    return Arrays.copyOfRange(lines.bytes(), lines.start(), lines.end());
  }
}
