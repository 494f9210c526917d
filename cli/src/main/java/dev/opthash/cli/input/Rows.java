package dev.opthash.cli.input;

import java.util.List;
import java.util.OptionalDouble;

/** The rows of one format. The defaults are those of a row that is only a key. */
abstract class Rows {
  private static final double[] NO_FEATURES = {};

  /** The current key is the range of {@link #keyBytes} from here up to {@link #keyEnd}. */
  int keyStart;

  int keyEnd;

  /** How many times the current row counts its key. */
  long count = 1;

  /**
   * Moves to the next row, and tells whether there is one. A bad row throws {@link Lines#badRow}.
   */
  abstract boolean next();

  /** The array that holds the current key as UTF-8. */
  abstract byte[] keyBytes();

  /** The line on which the current row starts. */
  abstract long line();

  /** Whether the row that was just found bad is only a comment, or a log's empty line. */
  abstract boolean isComment();

  /** The current row's numbers, in the order of {@link #featureNames}. */
  double[] features() {
    return NO_FEATURES;
  }

  List<String> featureNames() {
    return List.of();
  }

  /** As {@link RowReader#columnsLeftOut}. */
  List<String> columnsLeftOut() {
    return List.of();
  }

  /** As {@link RowReader#number}. */
  OptionalDouble number(String column) {
    return OptionalDouble.empty();
  }

  /** The current row's text in {@link Wanted#labelColumn}. A format with names must override it. */
  String label() {
    throw new UnsupportedOperationException(getClass().getSimpleName() + " reads no label");
  }
}
