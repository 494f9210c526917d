package dev.opthash.cli.command;

import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.RowReader;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.learn.Prefix;
import java.util.Optional;

/** Counts the rows that give a key other features than its first row did. */
final class ChangedFeatures {
  private final Prefix prefix;
  private long rows;
  private String first = "";

  ChangedFeatures(Prefix prefix) {
    this.prefix = prefix;
  }

  /** Looks at a later row of one of the prefix's keys. */
  void compare(int key, RowReader row) {
    double[] kept = prefix.features(key);
    double[] given = row.features();
    for (int feature = 0; feature < kept.length; feature++) {
      if (kept[feature] != given[feature]) {
        if (rows++ == 0) {
          first =
              "line "
                  + row.line()
                  + ": the key "
                  + InputException.show(row.key())
                  + " differs in "
                  + InputException.show(row.featureNames().get(feature))
                  + " from its first row";
        }
        return;
      }
    }
  }

  Optional<String> note(String file) {
    if (rows == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "Note: "
            + file
            + ", "
            + first
            + (rows == 1 ? "" : "; " + Text.whole(rows) + " rows differ so")
            + ". A key keeps the features of its first row. To keep such rows apart, give --key"
            + " once for each column that identifies them, or leave the column out with"
            + " --features.");
  }
}
