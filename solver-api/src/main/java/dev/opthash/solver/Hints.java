package dev.opthash.solver;

import java.util.List;

/**
 * What one stage of a chain has learnt of the set-partitioning model, in which a column is a
 * possible bucket, so that the next need not find it again. Hints only say where to start. No bound
 * may rest on their being right. Immutable.
 */
public final class Hints {
  /** A bucket that looks promising. Immutable. */
  public static final class Column {
    private final int[] keys;
    private final int[] copies;
    private final double weight;

    /**
     * Copies the arrays.
     *
     * @param copies for each of the keys, how many that the objective cannot tell from it the
     *     bucket holds, with itself
     * @param weight how much of the bucket the linear relaxation uses, which may be 0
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

    /** A copy of the number of keys that each of those stands for. */
    public int[] copies() {
      return copies.clone();
    }

    /** How much of it the linear relaxation uses. */
    public double weight() {
      return weight;
    }
  }

  private final double[] prices;
  private final double bucketPrice;
  private final List<Column> columns;

  /**
   * Copies its arguments. At the best prices, a bucket's cost plus the price of a bucket is at
   * least the sum of its keys' prices, and just that for the buckets that the relaxation uses.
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
