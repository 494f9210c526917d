package dev.opthash.cli.input;

import java.util.List;

/** The rows of one format. The defaults are those of a row that is only a key. */
abstract class Rows {
  private static final double[] NO_FEATURES = {};

  /** The current key is the range of {@link #keyBytes} from here up to {@link #keyEnd}. */
  int keyStart;

  int keyEnd;
  long count = 1;

  /** Ends the preview, and stands before the first row. */
  static Rows open(Lines lines, Format format, InputOptions options, Wanted wanted) {
    if (!format.hasColumns() || format == Format.FIELDS) {
      startWithoutColumns(lines, format, options, wanted);
    }
    return switch (format) {
      case LINES -> new LineRows(lines, options.verbatim);
      case JSONL -> JsonRows.open(lines, options, wanted);
      case FIELDS -> new FieldRows(lines, options, wanted);
      case CSV, TSV -> TableRows.open(lines, format, options, wanted);
      case COUNTS -> new UniqRows(lines, options, wanted);
    };
  }

  /** Skips a header if one is stated. */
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

  abstract boolean next();

  abstract byte[] keyBytes();

  /** The line on which the current row starts. */
  abstract long line();

  /** Whether the row that was just found bad is only a comment. */
  abstract boolean isComment();

  double[] features() {
    return NO_FEATURES;
  }

  List<String> featureNames() {
    return List.of();
  }

  String label() {
    return "";
  }
}
