package dev.opthash.solver.milp.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A set-partitioning problem over listed buckets: use each a whole number of times, so that every
 * key is covered once, at the least cost. A row stands for a class of equal keys. Nothing may
 * change its arrays.
 *
 * @param demands the number of keys in each row
 * @param buckets the most columns that may be used
 * @param cuts sets of columns, of each of which no scheme uses more than one
 * @param start the uses of each column in a solution that is known
 */
@SuppressWarnings("ArrayRecordComponent")
public record ColumnList(
    int[] demands, int buckets, List<Column> columns, List<int[]> cuts, int[] start) {
  /**
   * A possible bucket, with so many copies from each of its rows, which are in rising order.
   *
   * @param maxUses the most times that a best scheme may need it
   */
  public record Column(int[] rows, int[] copies, double cost, int maxUses) {}

  /** The cost of so many uses of each column. */
  public double cost(int[] uses) {
    double cost = 0;
    for (int column = 0; column < uses.length; column++) {
      cost += uses[column] * columns.get(column).cost();
    }
    return cost;
  }

  /** Whether these uses cover every key once, within the limit on buckets. */
  public boolean isSolution(int[] uses) {
    long[] covered = new long[demands.length];
    long used = 0;
    for (int at = 0; at < uses.length; at++) {
      Column column = columns.get(at);
      used += uses[at];
      for (int term = 0; term < column.rows.length && uses[at] > 0; term++) {
        covered[column.rows[term]] += (long) uses[at] * column.copies[term];
      }
    }
    return used <= buckets
        && IntStream.range(0, demands.length).allMatch(row -> covered[row] == demands[row]);
  }
}
