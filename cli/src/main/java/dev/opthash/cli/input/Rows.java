package dev.opthash.cli.input;

import java.util.List;

/** The rows of one format. The defaults are those of a row that is only a key. */
abstract class Rows {
  private static final double[] NO_FEATURES = {};

  /** The current key is the range of {@link #keyBytes} from here up to {@link #keyEnd}. */
  int keyStart;

  int keyEnd;
  long count = 1;

  abstract boolean next();

  abstract byte[] keyBytes();

  /** The line on which the current row starts. */
  abstract long line();

  abstract boolean isTable();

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
