package dev.opthash.cli.studies;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Reads a study: a table with the columns file, buckets and lambda, and optionally best. Other
 * columns are ignored. A file's path is relative to the study's folder.
 */
final class StudyFile {
  private static final String COLUMNS =
      "a study has the columns file, buckets and lambda, and may have best";

  private StudyFile() {}

  static List<StudyRow> read(Console console, String study) {
    List<StudyRow> rows = new ArrayList<>();
    Map<List<Object>, Long> lines = new HashMap<>();
    try (RowReader reader =
        Inputs.open(console, study, InputOptions.keyedBy("file"), new Wanted(false, false, null))) {
      while (reader.next()) {
        StudyRow row = row(reader, Path.of(study));
        Long earlier =
            lines.putIfAbsent(List.of(row.file(), row.buckets(), row.lambda()), reader.line());
        if (earlier != null) {
          throw reader.error("line " + earlier + " has the same file, buckets and lambda");
        }
        rows.add(row);
      }
      if (rows.isEmpty()) {
        throw new InputException(reader.name() + ": it has no instances; " + COLUMNS);
      }
    }
    return rows;
  }

  private static StudyRow row(RowReader reader, Path study) {
    double buckets = required(reader, "buckets");
    if (buckets < 1 || buckets != (int) buckets) {
      throw reader.error("buckets must be a whole number from 1, not " + Text.precise(buckets));
    }
    double lambda = required(reader, "lambda");
    if (lambda < 0 || lambda > 1) {
      throw reader.error("lambda must be between 0 and 1, not " + Text.precise(lambda));
    }
    OptionalDouble best = reader.number("best");
    if (best.orElse(0) < 0) {
      throw reader.error("best must not be negative");
    }
    try {
      String file = study.resolveSibling(reader.key()).toString();
      return new StudyRow(
          file, (int) buckets, lambda, best, reader.name() + ":" + reader.line() + ": ");
    } catch (InvalidPathException notAPath) {
      throw reader.error("the file's name is not a path: " + notAPath.getReason());
    }
  }

  private static double required(RowReader reader, String column) {
    return reader
        .number(column)
        .orElseThrow(() -> reader.error("there is no value for " + column + "; " + COLUMNS));
  }
}
