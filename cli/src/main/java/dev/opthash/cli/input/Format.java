package dev.opthash.cli.input;

import java.util.Locale;

/** The forms of input that the reader knows. */
enum Format {
  /** One key a line. */
  LINES,
  /** A table whose columns are parted by commas, unless its rows show another delimiter. */
  CSV,
  /** A table whose columns are parted by tabs, unless its header shows another delimiter. */
  TSV,
  /** The output of {@code uniq -c}: a count and then a key. */
  COUNTS,
  /** One JSON object a line. */
  JSONL,
  /** Lines of fields between blanks, such as an access log. {@code --format} has no name for it. */
  FIELDS;

  /** The name that {@code --format} takes. */
  String flagValue() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What messages call it. */
  String noun() {
    return switch (this) {
      case LINES -> "one key a line";
      case CSV, TSV -> "a table";
      case COUNTS -> "counts before their keys";
      case JSONL -> "JSON Lines";
      case FIELDS -> "fields between blanks";
    };
  }

  /** Whether flags such as {@code --key} can choose among its columns. */
  boolean hasColumns() {
    return this != LINES && this != COUNTS;
  }
}
