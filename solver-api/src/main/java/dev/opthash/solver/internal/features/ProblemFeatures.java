package dev.opthash.solver.internal.features;

import dev.opthash.solver.Problem;
import dev.opthash.solver.internal.SparseRows;
import java.util.stream.IntStream;

/** Passes features between problems and {@link SparseRows}, through the public API. */
public final class ProblemFeatures {
  private ProblemFeatures() {}

  /** A copy of a problem's features. */
  public static SparseRows of(Problem problem) {
    return of(problem, IntStream.range(0, problem.size()).toArray());
  }

  /** A copy of the features of some of a problem's keys, in this order. */
  public static SparseRows of(Problem problem, int[] keys) {
    SparseRows rows = new SparseRows(problem.dimensions());
    rows.reserve(
        keys.length,
        IntStream.of(keys).mapToLong(key -> problem.nonzeroDimensions(key).length).sum());
    for (int key : keys) {
      rows.addRow();
      for (int dimension : problem.nonzeroDimensions(key)) {
        rows.append(dimension, problem.feature(key, dimension));
      }
    }
    return rows;
  }

  /** Gives rows to a problem as its features. */
  public static Problem.Builder give(Problem.Builder problem, SparseRows rows) {
    return rows.width() == 0
        ? problem
        : problem.sparseFeatures(
            rows.width(),
            IntStream.range(0, rows.size()).mapToObj(rows::columns).toArray(int[][]::new),
            IntStream.range(0, rows.size()).mapToObj(rows::values).toArray(double[][]::new));
  }
}
