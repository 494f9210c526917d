package dev.opthash.dp;

/**
 * Row minima of a totally monotone matrix in linear time, after Aggarwal, Klawe, Moran, Shor and
 * Wilber (1987). Ties go to the leftmost column.
 */
final class Smawk {
  interface Matrix {
    long at(int row, int column);
  }

  private final Matrix matrix;

  /** The surviving columns of all levels of the recursion, each after the last. */
  private final int[] columns;

  /** Each survivor's entry on the diagonal, which the reduction compares again and again. */
  private final long[] diagonal;

  /** Takes matrices whose rows and columns are numbered below {@code size}. */
  Smawk(Matrix matrix, int size) {
    this.matrix = matrix;
    columns = new int[3 * size];
    diagonal = new long[size];
  }

  /** Writes each row's minimum and its column at the row's index. All limits are inclusive. */
  void minima(
      int firstRow, int lastRow, int firstColumn, int lastColumn, long[] minimum, int[] where) {
    int width = lastColumn - firstColumn + 1;
    for (int i = 0; i < width; i++) {
      columns[i] = firstColumn + i;
    }
    search(firstRow, 1, lastRow - firstRow + 1, 0, width, minimum, where);
  }

  private void search(
      int firstRow, int step, int rows, int from, int to, long[] minimum, int[] where) {
    if (rows <= 0) {
      return;
    }
    int end = reduce(firstRow, step, rows, from, to);
    search(firstRow + step, 2 * step, rows / 2, to, end, minimum, where);
    int at = to;
    for (int i = 0; i < rows; i += 2) {
      int row = firstRow + i * step;
      int last = i + 1 < rows ? where[row + step] : columns[end - 1];
      int best = columns[at];
      long least = matrix.at(row, best);
      while (columns[at] < last) {
        long entry = matrix.at(row, columns[++at]);
        if (entry < least) {
          least = entry;
          best = columns[at];
        }
      }
      minimum[row] = least;
      where[row] = best;
    }
  }

  /** Copies at most one column a row to {@code to} onwards, and returns where they end. */
  private int reduce(int firstRow, int step, int rows, int from, int to) {
    int kept = 0;
    for (int i = from; i < to; i++) {
      int column = columns[i];
      while (kept > 0 && matrix.at(firstRow + (kept - 1) * step, column) < diagonal[kept - 1]) {
        kept--;
      }
      if (kept < rows) {
        diagonal[kept] = matrix.at(firstRow + kept * step, column);
        columns[to + kept++] = column;
      }
    }
    return to + kept;
  }
}
