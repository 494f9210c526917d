package dev.opthash.solver;

import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.ColumnMoments;
import dev.opthash.solver.internal.SparseRows;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks and copies the features that a {@link Problem.Builder} was given, and scales them. */
final class GivenFeatures {
  /** Keeps sums of squared distances far from overflow. */
  private static final double MAX_FEATURE = 1e100;

  private GivenFeatures() {}

  /** Rows with a value for each feature. */
  static SparseRows dense(int keys, double[][] rows) {
    checkRows(keys, rows.length);
    int width = rows[0].length;
    long nonzeros = 0;
    for (int key = 0; key < keys; key++) {
      if (rows[key].length != width) {
        throw new IllegalArgumentException(
            "key " + key + " has " + rows[key].length + " features, but key 0 has " + width);
      }
      for (double value : rows[key]) {
        checkValue(key, value);
        nonzeros += value == 0 ? 0 : 1;
      }
    }
    SparseRows features = new SparseRows(width);
    features.reserve(keys, nonzeros);
    for (double[] row : rows) {
      features.add(row);
    }
    return features;
  }

  /** Rows that list some features, where the others are zero. */
  static SparseRows sparse(int keys, int width, int[][] dimensions, double[][] values) {
    if (width < 0) {
      throw new IllegalArgumentException("there cannot be " + width + " features");
    }
    checkRows(keys, dimensions.length);
    checkRows(keys, values.length);
    SparseRows features = new SparseRows(width);
    features.reserve(keys, Stream.of(values).mapToLong(row -> row.length).sum());
    for (int key = 0; key < keys; key++) {
      if (dimensions[key].length != values[key].length) {
        throw new IllegalArgumentException(
            "key "
                + key
                + " lists "
                + dimensions[key].length
                + " features, but "
                + values[key].length
                + " values");
      }
      features.addRow();
      int before = -1;
      for (int at = 0; at < values[key].length; at++) {
        int dimension = dimensions[key][at];
        if (dimension <= before || dimension >= width) {
          throw new IllegalArgumentException(
              "key "
                  + key
                  + " lists the feature "
                  + dimension
                  + ": a key's features must rise, from 0 to "
                  + (width - 1));
        }
        checkValue(key, values[key][at]);
        features.append(dimension, values[key][at]);
        before = dimension;
      }
    }
    return features;
  }

  private static void checkRows(int keys, int rows) {
    if (rows != keys) {
      throw new IllegalArgumentException(
          "there are " + keys + " counts but " + rows + " rows of features");
    }
  }

  private static void checkValue(int key, double value) {
    if (!(Math.abs(value) <= MAX_FEATURE)) {
      throw new BadArgumentException(
          "key " + key + " has the feature " + value + ": features must be numbers within ±1e100");
    }
  }

  /** The features as {@link Problem.Builder#scaleFeatures} describes them. */
  static SparseRows scaled(SparseRows given) {
    int keys = given.size();
    ColumnMoments moments = ColumnMoments.ofAll(given);
    int[] shifted =
        IntStream.range(0, given.width()).filter(d -> 2L * moments.nonzeros(d) > keys).toArray();
    double[] means = new double[given.width()];
    for (int dimension : shifted) {
      means[dimension] = moments.mean(dimension);
    }
    double[] deviations = new double[given.width()];
    Arrays.setAll(deviations, d -> Math.sqrt(moments.scatter(d) / keys));
    SparseRows scaled = new SparseRows(given.width());
    for (int key = 0; key < keys; key++) {
      scaled.addRow();
      // The new row has the key's own entries and the shifted columns, merged in rising order.
      int at = given.start(key);
      int next = 0;
      while (at < given.end(key) || next < shifted.length) {
        int own = at < given.end(key) ? given.column(at) : given.width();
        int dimension = next < shifted.length && shifted[next] <= own ? shifted[next++] : own;
        double value = dimension == own ? given.value(at++) : 0;
        double deviation = deviations[dimension];
        scaled.append(dimension, deviation == 0 ? 0 : (value - means[dimension]) / deviation);
      }
    }
    return scaled;
  }
}
