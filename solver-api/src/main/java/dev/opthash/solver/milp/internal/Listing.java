package dev.opthash.solver.milp.internal;

import dev.opthash.solver.Solution;
import java.util.Arrays;

/**
 * One list of buckets for a whole problem.
 *
 * @param rowOfKey each key's row
 * @param unlisted no scheme that needs a bucket outside the list costs less than this
 */
@SuppressWarnings("ArrayRecordComponent")
public record Listing(ColumnList list, int[] rowOfKey, double unlisted) {
  /**
   * Whether it has every bucket that a better scheme could use, so that its optimum is the
   * problem's.
   */
  public boolean coversOptimum() {
    return unlisted >= list.cost(list.start()) * (1 - Solution.TOLERANCE);
  }

  /** The keys of each row, in rising order. */
  public int[][] keysByRow() {
    int[][] keys = new int[list.demands().length][];
    Arrays.setAll(keys, row -> new int[list.demands()[row]]);
    int[] filled = new int[keys.length];
    for (int key = 0; key < rowOfKey.length; key++) {
      keys[rowOfKey[key]][filled[rowOfKey[key]]++] = key;
    }
    return keys;
  }

  /**
   * Each key's bucket, given the uses of each column.
   *
   * @throws IllegalArgumentException unless they are a solution of the list
   */
  public int[] assignment(int[] uses) {
    if (!list.isSolution(uses)) {
      throw new IllegalArgumentException("the values do not put each key into one bucket");
    }
    int[][] keys = keysByRow();
    int[] assignment = new int[rowOfKey.length];
    int[] taken = new int[keys.length];
    int bucket = 0;
    for (int at = 0; at < uses.length; at++) {
      ColumnList.Column column = list.columns().get(at);
      for (int use = 0; use < uses[at]; use++, bucket++) {
        for (int term = 0; term < column.rows().length; term++) {
          int row = column.rows()[term];
          for (int copy = 0; copy < column.copies()[term]; copy++) {
            assignment[keys[row][taken[row]++]] = bucket;
          }
        }
      }
    }
    return assignment;
  }
}
