package dev.opthash.solver.internal;

import java.util.stream.IntStream;

/**
 * The mean and the scatter of each column over some of the rows, in time that follows those rows'
 * nonzeros. A column's scatter is the sum of its squared distances from its mean. Not thread-safe.
 *
 * <p>Take a column that is not zero in k of c rows, where those k values have the mean m and the
 * scatter s. The zeros are a second group at the distance m, so the whole scatter is s + m² · k(c −
 * k) / c. Both terms are positive, so nothing cancels. The values are taken relative to the first
 * of them, so that large values that differ by little lose no digits.
 */
public final class ColumnMoments {
  private final SparseRows rows;
  private final int[] nonzeros;
  private final double[] origins;
  private final double[] means;
  private final double[] scatters;

  /** The columns that are not zero in all of the measured rows. */
  private final int[] present;

  private int presentCount;
  private int measured;

  public ColumnMoments(SparseRows rows) {
    this.rows = rows;
    nonzeros = new int[rows.width()];
    origins = new double[rows.width()];
    means = new double[rows.width()];
    scatters = new double[rows.width()];
    present = new int[rows.width()];
  }

  /** The moments of all the rows. */
  public static ColumnMoments ofAll(SparseRows rows) {
    ColumnMoments moments = new ColumnMoments(rows);
    moments.measure(IntStream.range(0, rows.size()).toArray(), 0, rows.size());
    return moments;
  }

  /** Measures the rows that a range of an array lists, and forgets the earlier ones. */
  public void measure(int[] listed, int from, int to) {
    while (presentCount > 0) {
      int column = present[--presentCount];
      nonzeros[column] = 0;
      means[column] = 0;
      scatters[column] = 0;
    }
    measured = to - from;
    for (int place = from; place < to; place++) {
      for (int at = rows.start(listed[place]), end = rows.end(listed[place]); at < end; at++) {
        int column = rows.column(at);
        if (nonzeros[column]++ == 0) {
          present[presentCount++] = column;
          origins[column] = rows.value(at);
        }
        means[column] += rows.value(at) - origins[column];
      }
    }
    for (int at = 0; at < presentCount; at++) {
      means[present[at]] /= nonzeros[present[at]];
    }
    for (int place = from; place < to; place++) {
      for (int at = rows.start(listed[place]), end = rows.end(listed[place]); at < end; at++) {
        int column = rows.column(at);
        double fromMean = rows.value(at) - origins[column] - means[column];
        scatters[column] += fromMean * fromMean;
      }
    }
  }

  /** The number of measured rows in which the column is not zero. */
  public int nonzeros(int column) {
    return nonzeros[column];
  }

  public double mean(int column) {
    return meanOfNonzeros(column) * ((double) nonzeros[column] / measured);
  }

  private double meanOfNonzeros(int column) {
    return nonzeros[column] == 0 ? 0 : origins[column] + means[column];
  }

  public double scatter(int column) {
    double apart = meanOfNonzeros(column);
    double zeros = measured - nonzeros[column];
    return scatters[column] + apart * apart * (nonzeros[column] * zeros / measured);
  }

  /** The sum of the scatters of all columns. */
  public double scatter() {
    double sum = 0;
    for (int at = 0; at < presentCount; at++) {
      sum += scatter(present[at]);
    }
    return sum;
  }

  /** The column with the most scatter, or −1 if the measured rows are all zero. */
  public int widest() {
    int widest = -1;
    double most = -1;
    for (int at = 0; at < presentCount; at++) {
      if (scatter(present[at]) > most) {
        widest = present[at];
        most = scatter(widest);
      }
    }
    return widest;
  }
}
