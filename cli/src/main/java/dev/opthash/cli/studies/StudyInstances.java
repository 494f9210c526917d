package dev.opthash.cli.studies;

import static java.util.Objects.requireNonNull;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.solving.TableFlags;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Problem;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The instances of a study by their names, with each table read once. */
final class StudyInstances {
  private final Map<String, Problem> problems = new LinkedHashMap<>();
  private final Map<String, Prefix> tables = new HashMap<>();
  private final Map<String, Double> knownBest = new HashMap<>();

  StudyInstances(Console console, List<StudyRow> rows, TableFlags flags) {
    Map<String, List<StudyRow>> byFile =
        rows.stream().collect(Collectors.groupingBy(StudyRow::file));
    boolean namesDiffer =
        byFile.keySet().stream().map(Inputs::shortName).distinct().count() == byFile.size();
    Map<String, Prefix> read = new HashMap<>();
    for (StudyRow row : rows) {
      List<StudyRow> sameFile = requireNonNull(byFile.get(row.file()));
      Prefix table = read.computeIfAbsent(row.file(), file -> read(console, sameFile, flags));
      String name =
          (namesDiffer ? Inputs.shortName(row.file()) : row.file()) + differences(row, sameFile);
      problems.put(name, flags.problem(table, row.buckets(), row.lambda()));
      tables.put(name, table);
      row.best().ifPresent(best -> knownBest.put(name, best));
    }
  }

  private static Prefix read(Console console, List<StudyRow> sameFile, TableFlags flags) {
    StudyRow least = Collections.min(sameFile, Comparator.comparingDouble(StudyRow::lambda));
    try {
      return flags.read(console, least.file(), least.lambda());
    } catch (InputException unreadable) {
      throw new InputException(least.origin() + unreadable.getMessage());
    }
  }

  /** What tells an instance from the others of its file, such as " b=600". */
  private static String differences(StudyRow row, List<StudyRow> sameFile) {
    boolean bucketsDiffer = sameFile.stream().anyMatch(other -> other.buckets() != row.buckets());
    boolean lambdasDiffer = sameFile.stream().anyMatch(other -> other.lambda() != row.lambda());
    String lambda = BigDecimal.valueOf(row.lambda()).stripTrailingZeros().toPlainString();
    return (bucketsDiffer ? " b=" + row.buckets() : "")
        + (lambdasDiffer ? " lambda=" + lambda : "");
  }

  Map<String, Problem> problems() {
    return problems;
  }

  Map<String, Double> knownBest() {
    return knownBest;
  }

  Prefix tableOf(String instance) {
    return requireNonNull(tables.get(instance));
  }
}
