package dev.opthash.cli.counting;

import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.RowReader;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Picks from each row the features that a sketch's classifier takes, in its order. */
final class FeatureColumns {
  private final int[] columns;
  private final double[] values;

  /**
   * Finds each wanted feature among the file's columns, by its exact name or else in any case. A
   * file with no feature columns at all is accepted unless they are {@code required}.
   */
  FeatureColumns(List<String> wanted, RowReader rows, boolean required) {
    List<String> present =
        rows.featureNames().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    columns =
        present.isEmpty() && !required
            ? new int[0]
            : wanted.stream()
                .mapToInt(
                    name ->
                        rows.featureNames().contains(name)
                            ? rows.featureNames().indexOf(name)
                            : present.indexOf(name.toLowerCase(Locale.ROOT)))
                .toArray();
    values = new double[columns.length];
    if (IntStream.of(columns).anyMatch(column -> column < 0)) {
      throw new InputException(
          rows.name()
              + ": the sketch's classifier needs the feature columns "
              + String.join(", ", wanted)
              + (present.isEmpty()
                  ? ", but there are none"
                  : ", but these are " + String.join(", ", rows.featureNames())));
    }
  }

  /** The note for a user who gave no features, so that the classifier was left out. */
  static String unused(List<String> wanted) {
    return "Note: the features "
        + String.join(", ", wanted)
        + " were not given, so the classifier was not used.";
  }

  boolean isEmpty() {
    return columns.length == 0;
  }

  /** The current row's features, in an array that the next call overwrites. */
  double[] of(RowReader row) {
    for (int feature = 0; feature < columns.length; feature++) {
      values[feature] = row.features()[columns[feature]];
    }
    return values;
  }
}
