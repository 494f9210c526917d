package dev.opthash.cli.solving;

import dev.opthash.solver.internal.ColumnMoments;
import dev.opthash.solver.internal.SparseRows;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The two directions in which some keys' features spread most, for a picture. They are found by
 * power iteration, which only multiplies by the rows, and so takes time in proportion to their
 * nonzeros. A library's decomposition would need a dense matrix of features by features.
 */
final class PrincipalComponents {
  /** Directions that this many steps cannot tell apart spread about alike, so either will do. */
  private static final int ITERATIONS = 100;

  /** Each row's place along one direction, and that direction's share of the variance. */
  @SuppressWarnings("ArrayRecordComponent")
  record Component(double[] scores, double share) {}

  private final SparseRows rows;
  private final ColumnMoments moments;

  private PrincipalComponents(SparseRows rows) {
    this.rows = rows;
    moments = ColumnMoments.ofAll(rows);
  }

  /** The first component and the second. */
  static List<Component> firstTwo(SparseRows rows) {
    PrincipalComponents components = new PrincipalComponents(rows);
    double[] first = components.direction(new double[rows.width()]);
    return List.of(components.along(first), components.along(components.direction(first)));
  }

  /** The direction of most spread among those at right angles to a given one. */
  private double[] direction(double[] other) {
    double[] direction = new SplittableRandom(0).doubles(rows.width(), -1, 1).toArray();
    orthonormalise(direction, other);
    for (int step = 0; step < ITERATIONS; step++) {
      double[] scores = scores(direction);
      Arrays.fill(direction, 0);
      for (int row = 0; row < scores.length; row++) {
        for (int at = rows.start(row); at < rows.end(row); at++) {
          direction[rows.column(at)] += scores[row] * value(at);
        }
      }
      orthonormalise(direction, other);
    }
    return direction;
  }

  /**
   * An entry, less its column's mean if the column has no zeros, so that an offset costs no digits.
   */
  private double value(int at) {
    int column = rows.column(at);
    return rows.value(at) - (moments.nonzeros(column) == rows.size() ? moments.mean(column) : 0);
  }

  /**
   * The rows' products with a direction, less their mean. That is the same as centring the rows.
   */
  private double[] scores(double[] direction) {
    double[] scores = new double[rows.size()];
    for (int row = 0; row < scores.length; row++) {
      for (int at = rows.start(row); at < rows.end(row); at++) {
        scores[row] += value(at) * direction[rows.column(at)];
      }
    }
    double mean = DoubleStream.of(scores).sum() / scores.length;
    Arrays.setAll(scores, row -> scores[row] - mean);
    return scores;
  }

  /**
   * Takes out the part along another direction, and scales the rest to the length 1 unless it is 0.
   */
  private static void orthonormalise(double[] direction, double[] other) {
    // The second pass takes out what rounding left of a part that was far larger than the rest.
    for (int pass = 0; pass < 2; pass++) {
      double along = product(direction, other);
      Arrays.setAll(direction, d -> direction[d] - along * other[d]);
    }
    double largest = DoubleStream.of(direction).map(Math::abs).max().orElse(0);
    if (largest > 0) {
      Arrays.setAll(direction, d -> direction[d] / largest);
      double length = Math.sqrt(product(direction, direction));
      Arrays.setAll(direction, d -> direction[d] / length);
    }
  }

  private static double product(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(at -> one[at] * other[at]).sum();
  }

  private Component along(double[] direction) {
    double[] scores = scores(direction);
    return new Component(
        scores, moments.scatter() == 0 ? 0 : product(scores, scores) / moments.scatter());
  }
}
