package dev.opthash.solver.internal;

import java.util.Arrays;

/**
 * Rows of numbers of which only those that are not zero are kept, in the form known as compressed
 * sparse rows. A row's entries are at the positions from {@link #start} up to {@link #end}, in
 * rising order of column. Rows are only ever added, and any number of threads may read them once
 * the last is added.
 */
public final class SparseRows {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private final int width;
  private int size;

  /** Where each row starts, and where the last one ends. Rows of no width need no positions. */
  private int[] starts = new int[1];

  private int[] columns = {};
  private double[] values = {};

  /** Starts with no rows. */
  public SparseRows(int width) {
    this.width = width;
  }

  /** The number of columns. */
  public int width() {
    return width;
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** The number of entries in all rows. */
  public int nonzeros() {
    return start(size);
  }

  public int start(int row) {
    return width == 0 ? 0 : starts[row];
  }

  public int end(int row) {
    return start(row + 1);
  }

  public int column(int at) {
    return columns[at];
  }

  public double value(int at) {
    return values[at];
  }

  /**
   * Makes room for more rows and entries, so that adding them allocates nothing.
   *
   * @throws IllegalArgumentException if the entries would not fit an array
   */
  public void reserve(int rows, long entries) {
    long needed = nonzeros() + entries;
    if (needed > MAX_ARRAY) {
      throw new BadArgumentException("the features have more than 2 billion values that are not 0");
    }
    if (width > 0 && size + rows >= starts.length) {
      starts = Arrays.copyOf(starts, grown(starts.length, size + rows + 1L));
    }
    if (needed > values.length) {
      // The values grow last, so that their length stays the capacity if the heap runs out.
      columns = Arrays.copyOf(columns, grown(values.length, needed));
      values = Arrays.copyOf(values, columns.length);
    }
  }

  private static int grown(int length, long needed) {
    return (int) Math.min(MAX_ARRAY, Math.max(needed, length + length / 2L));
  }

  /** Adds a row that has a value for each column. */
  public void add(double[] row) {
    addRow();
    for (int column = 0; column < row.length; column++) {
      append(column, row[column]);
    }
  }

  /** Adds a row of zeros, which {@link #append} may then fill. */
  public void addRow() {
    reserve(1, 0);
    if (width > 0) {
      starts[size + 1] = starts[size];
    }
    size++;
  }

  /** Sets a value in the last row, in a column after all that the row has so far. */
  public void append(int column, double value) {
    if (value != 0) {
      if (starts[size] == values.length) {
        reserve(0, 1);
      }
      columns[starts[size]] = column;
      values[starts[size]++] = value;
    }
  }

  public double get(int row, int column) {
    int start = start(row);
    int end = end(row);
    int at =
        end - start == width ? start + column : Arrays.binarySearch(columns, start, end, column);
    return at < 0 ? 0 : values[at];
  }

  /** A row with a value for each column. */
  public double[] row(int row) {
    double[] whole = new double[width];
    for (int at = start(row); at < end(row); at++) {
      whole[columns[at]] = values[at];
    }
    return whole;
  }

  /** A copy of the columns of a row's entries. */
  public int[] columns(int row) {
    return Arrays.copyOfRange(columns, start(row), end(row));
  }

  /** A copy of the values of a row's entries. */
  public double[] values(int row) {
    return Arrays.copyOfRange(values, start(row), end(row));
  }

  /** For each column, the number of rows in which it is not zero. */
  public int[] columnSizes() {
    int[] sizes = new int[width];
    for (int at = 0; at < nonzeros(); at++) {
      sizes[columns[at]]++;
    }
    return sizes;
  }

  /** Values are subtracted before they are squared, so large ones lose no digits. */
  public double squaredDistance(int row, int other) {
    int at = start(row);
    int end = end(row);
    int otherAt = start(other);
    int otherEnd = end(other);
    double sum = 0;
    while (at < end || otherAt < otherEnd) {
      int column = at < end ? columns[at] : width;
      int otherColumn = otherAt < otherEnd ? columns[otherAt] : width;
      double difference =
          (column <= otherColumn ? values[at++] : 0)
              - (otherColumn <= column ? values[otherAt++] : 0);
      sum += difference * difference;
    }
    return sum;
  }

  /**
   * Some of the rows, without the columns that are zero in all of them. The other columns are
   * numbered afresh in the same order. The time does not depend on the width.
   */
  public SparseRows subset(int[] rows) {
    if (width == 0) {
      SparseRows none = new SparseRows(0);
      none.size = rows.length;
      return none;
    }
    int entries = 0;
    for (int row : rows) {
      entries += end(row) - start(row);
    }
    int[] kept = new int[entries];
    int filled = 0;
    for (int row : rows) {
      System.arraycopy(columns, start(row), kept, filled, end(row) - start(row));
      filled += end(row) - start(row);
    }
    Arrays.sort(kept);
    int distinct = 0;
    for (int column : kept) {
      if (distinct == 0 || kept[distinct - 1] != column) {
        kept[distinct++] = column;
      }
    }
    SparseRows subset = new SparseRows(distinct);
    subset.reserve(rows.length, entries);
    for (int row : rows) {
      subset.addRow();
      for (int at = start(row); at < end(row); at++) {
        subset.append(Arrays.binarySearch(kept, 0, distinct, columns[at]), values[at]);
      }
    }
    return subset;
  }

  /** The columns as rows. A row of the result lists the rows in which that column is not zero. */
  public SparseRows transposed() {
    SparseRows transposed = new SparseRows(size);
    transposed.reserve(width, nonzeros());
    transposed.size = width;
    int[] next = columnSizes();
    for (int column = 0; column < width; column++) {
      transposed.starts[column + 1] = transposed.starts[column] + next[column];
      next[column] = transposed.starts[column];
    }
    for (int row = 0; row < size; row++) {
      for (int at = start(row); at < end(row); at++) {
        transposed.columns[next[columns[at]]] = row;
        transposed.values[next[columns[at]]++] = values[at];
      }
    }
    return transposed;
  }
}
