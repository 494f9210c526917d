package dev.opthash.cli.studies;

import dev.opthash.cli.solving.TableFlags;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * One instance of a study, before its table is read.
 *
 * @param best the best known objective, if there is one
 * @param origin the study file's name and line, followed by a colon and a blank, or empty
 */
record StudyRow(String file, int buckets, double lambda, OptionalDouble best, String origin) {
  /** Every combination of the tables and the flags' values. */
  static List<StudyRow> combinations(
      List<String> files, List<Integer> buckets, List<Double> lambdas) {
    buckets.forEach(TableFlags::checkBuckets);
    lambdas.forEach(TableFlags::checkLambda);
    Set<StudyRow> rows = new LinkedHashSet<>();
    for (String file : files) {
      for (int b : buckets) {
        lambdas.forEach(
            lambda -> rows.add(new StudyRow(file, b, lambda, OptionalDouble.empty(), "")));
      }
    }
    return List.copyOf(rows);
  }
}
