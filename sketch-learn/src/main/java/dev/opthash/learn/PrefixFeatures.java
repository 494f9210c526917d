package dev.opthash.learn;

import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.SparseRows;
import java.util.Arrays;

/**
 * Reads and writes the one array in which a {@link Prefix} holds its keys' features. Kryo stores a
 * prefix field by field, so what it stored with release 1.2.0 opens only while that stays one
 * array.
 *
 * <pre>
 * | NaN | row 0 | row 1 | ... free ... | end of row 1 | end of row 0 |
 * </pre>
 *
 * <p>A row that is mostly zeros is the number and the value of each other feature. Any other row is
 * all its values, and so is longer. An array with no NaN in front is from that release, and has
 * just all values of all rows.
 */
final class PrefixFeatures {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private PrefixFeatures() {}

  static double[] empty(int width) {
    return width == 0 ? new double[0] : new double[] {Double.NaN};
  }

  private static boolean hasEnds(double[] array) {
    return array.length > 0 && Double.isNaN(array[0]);
  }

  /** Where a key's row starts, which is where the row before it ends. */
  static int start(double[] array, int width, int key) {
    if (!hasEnds(array)) {
      return key * width;
    }
    return key == 0 ? 1 : (int) array[array.length - key];
  }

  private static int length(double[] array, double[] row) {
    int nonzeros = 0;
    for (double value : row) {
      nonzeros += value == 0 ? 0 : 1;
    }
    return hasEnds(array) ? Math.min(row.length, 2 * nonzeros) : row.length;
  }

  /** This array, or a longer copy if it has no room for one more row after so many. */
  static double[] withRoomFor(double[] array, int rows, double[] row) {
    int used = start(array, row.length, rows);
    int ends = hasEnds(array) ? rows : 0;
    long needed = (long) used + length(array, row) + ends + 1;
    if (row.length == 0 || needed <= array.length) {
      return array;
    }
    if (needed > MAX_ARRAY) {
      throw new BadArgumentException("a prefix holds at most 16 GB of features: use a shorter one");
    }
    double[] longer = new double[(int) Math.min(MAX_ARRAY, 2 * needed)];
    System.arraycopy(array, 0, longer, 0, used);
    System.arraycopy(array, array.length - ends, longer, longer.length - ends, ends);
    return longer;
  }

  /** Adds a row after so many. There must be room for it. */
  static void append(double[] array, int rows, double[] row) {
    int at = start(array, row.length, rows);
    boolean whole = length(array, row) == row.length;
    for (int feature = 0; feature < row.length; feature++) {
      if (whole) {
        array[at++] = row[feature];
      } else if (row[feature] != 0) {
        array[at++] = feature;
        array[at++] = row[feature];
      }
    }
    if (hasEnds(array)) {
      array[array.length - 1 - rows] = at;
    }
  }

  /** A key's row with a value for each feature. */
  static double[] row(double[] array, int width, int key) {
    int start = start(array, width, key);
    int end = start(array, width, key + 1);
    if (end - start == width) {
      return Arrays.copyOfRange(array, start, end);
    }
    double[] row = new double[width];
    for (int at = start; at < end; at += 2) {
      row[(int) array[at]] = array[at + 1];
    }
    return row;
  }

  /** The rows of some keys, in this order. */
  static SparseRows rows(double[] array, int width, int[] keys) {
    SparseRows rows = new SparseRows(width);
    for (int key : keys) {
      int start = start(array, width, key);
      int end = start(array, width, key + 1);
      if (end - start == width) {
        rows.add(Arrays.copyOfRange(array, start, end));
        continue;
      }
      rows.addRow();
      for (int at = start; at < end; at += 2) {
        rows.append((int) array[at], array[at + 1]);
      }
    }
    return rows;
  }
}
