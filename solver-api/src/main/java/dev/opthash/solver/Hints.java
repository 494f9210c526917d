package dev.opthash.solver;

import java.util.List;

/**
 * The state of a dual ascent, which one stage of a chain leaves so that the next need not start
 * again. It belongs to the set-partitioning model, which has a variable, or column, for every
 * possible bucket. It holds a dual value, or price, for each key, and some promising columns.
 *
 * <p>Hints only say where to start. Any backend may have left them, so no bound may depend on their
 * being right. Immutable.
 */
public final class Hints {
  /** A bucket that looks promising. Immutable. */
  public static final class Column {
    private final int[] keys;
    private final int[] copies;
    private final double weight;

    /**
     * Makes a column from copies of the arrays. Keys that are equal in everything that the
     * objective weighs can be listed once. For example, {@code keys = {4, 9}} and {@code copies =
     * {3, 1}} is a bucket of four keys: key 4, two more keys equal to it, and key 9.
     *
     * @param keys the bucket's keys, by their positions in the problem
     * @param copies for each listed key, the number of equal keys in the bucket, counting the key
     *     itself
     * @param weight the column's value in the linear relaxation, which may be 0
     * @throws IllegalArgumentException if the arrays differ in length
     */
    public Column(int[] keys, int[] copies, double weight) {
      if (keys.length != copies.length) {
        throw new IllegalArgumentException(
            "there are " + keys.length + " keys but " + copies.length + " numbers of copies");
      }
      this.keys = keys.clone();
      this.copies = copies.clone();
      this.weight = weight;
    }

    /** A copy of its keys. */
    public int[] keys() {
      return keys.clone();
    }

    /**
     * For each of its {@link #keys}, the number of equal keys in the bucket. The array is a copy.
     */
    public int[] copies() {
      return copies.clone();
    }

    /** The column's value in the linear relaxation. */
    public double weight() {
      return weight;
    }
  }

  private final double[] prices;
  private final double bucketPrice;
  private final List<Column> columns;

  /**
   * Makes hints from copies of the arguments. Optimal prices satisfy this for every bucket, with
   * equality for the buckets that the relaxation uses:
   *
   * <pre>the bucket's cost + bucketPrice ≥ the sum of its keys' prices</pre>
   *
   * @param prices one for each key of the problem
   */
  public Hints(double[] prices, double bucketPrice, List<Column> columns) {
    this.prices = prices.clone();
    this.bucketPrice = bucketPrice;
    this.columns = List.copyOf(columns);
  }

  /** A copy of each key's price. */
  public double[] prices() {
    return prices.clone();
  }

  /** What one more bucket would save. */
  public double bucketPrice() {
    return bucketPrice;
  }

  /** The promising buckets. */
  public List<Column> columns() {
    return columns;
  }
}
