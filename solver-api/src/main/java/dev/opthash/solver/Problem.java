package dev.opthash.solver;

import dev.opthash.solver.internal.BadArgumentException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keys with counts and features, a number of buckets, and the weight λ. Immutable.
 *
 * <p>The objective is λ times the estimation error plus (1 − λ) times the similarity error; see
 * {@link Cost}. Keys are known by their position alone.
 */
public final class Problem {
  /** Keeps sums of squared distances far from overflow. */
  private static final double LARGEST_FEATURE = 1e100;

  private final long[] counts;
  private final double[] features;
  private final int dimensions;
  private final int buckets;
  private final double lambda;

  private Problem(long[] counts, double[] features, int dimensions, int buckets, double lambda) {
    this.counts = counts;
    this.features = features;
    this.dimensions = dimensions;
    this.buckets = buckets;
    this.lambda = lambda;
  }

  /** Starts a problem with one key for each count. */
  public static Builder builder(long... counts) {
    return new Builder(counts.clone());
  }

  /** The number of keys, n. */
  public int size() {
    return counts.length;
  }

  /**
   * The count of one key.
   *
   * @throws IndexOutOfBoundsException if there is no such key
   */
  public long count(int key) {
    return counts[key];
  }

  /** A copy of all counts. */
  public long[] counts() {
    return counts.clone();
  }

  /** The number of features of each key, which may be 0. */
  public int dimensions() {
    return dimensions;
  }

  /**
   * One feature of one key.
   *
   * @throws IndexOutOfBoundsException if there is no such key or feature
   */
  public double feature(int key, int dimension) {
    return features[key * dimensions + Objects.checkIndex(dimension, dimensions)];
  }

  /**
   * The squared Euclidean distance between two keys' features.
   *
   * @throws IndexOutOfBoundsException if there are features, and no such keys
   */
  public double squaredDistance(int key, int other) {
    double sum = 0;
    for (int d = 0; d < dimensions; d++) {
      double difference = features[key * dimensions + d] - features[other * dimensions + d];
      sum += difference * difference;
    }
    return sum;
  }

  /** The most buckets that a scheme may use, b. It may exceed the number of keys. */
  public int buckets() {
    return buckets;
  }

  /** The weight of the estimation error, in [0, 1]. */
  public double lambda() {
    return lambda;
  }

  /**
   * The scheme that puts key i into bucket {@code assignment[i]}.
   *
   * @throws IllegalArgumentException unless each key has a bucket from 0 to b − 1
   */
  public Scheme scheme(int... assignment) {
    for (int bucket : assignment) {
      if (bucket >= buckets) {
        throw new IllegalArgumentException(
            "bucket " + bucket + " is out of range: the problem has " + buckets + " buckets");
      }
    }
    return Scheme.sharing(counts, assignment);
  }

  /**
   * Scores a scheme's assignment with this problem's counts and features.
   *
   * @throws IllegalArgumentException if the scheme has other keys or too many buckets
   */
  public Cost cost(Scheme scheme) {
    if (scheme.size() != size() || scheme.buckets() > buckets) {
      throw new IllegalArgumentException(
          "a scheme of "
              + scheme.size()
              + " keys in "
              + scheme.buckets()
              + " buckets does not fit a problem of "
              + size()
              + " keys and "
              + buckets
              + " buckets");
    }
    return Objective.of(this, scheme);
  }

  @Override
  public String toString() {
    return "Problem[keys="
        + size()
        + ", features="
        + dimensions
        + ", buckets="
        + buckets
        + ", lambda="
        + lambda
        + "]";
  }

  /** Collects the parts of a problem. Only the number of buckets is required. Not thread-safe. */
  public static final class Builder {
    private final long[] counts;
    private double @Nullable [][] features;
    private int buckets;
    private double lambda = 1;

    private Builder(long[] counts) {
      this.counts = counts;
    }

    /** One row of finite numbers for each key, all of one length. Needed when λ is below 1. */
    public Builder features(double[][] features) {
      this.features = features;
      return this;
    }

    /** The most buckets to use, at least 1. */
    public Builder buckets(int buckets) {
      this.buckets = buckets;
      return this;
    }

    /** The weight of the estimation error, in [0, 1]. The default, 1, ignores features. */
    public Builder lambda(double lambda) {
      this.lambda = lambda;
      return this;
    }

    /**
     * Checks and copies the parts.
     *
     * @throws IllegalArgumentException naming the first part that is wrong
     */
    public Problem build() {
      Scheme.checkCounts(counts);
      if (buckets < 1) {
        throw new BadArgumentException("buckets must be at least 1, not " + buckets);
      }
      if (!(lambda >= 0 && lambda <= 1)) {
        throw new BadArgumentException("lambda must be between 0 and 1, not " + lambda);
      }
      double[] flat = features == null ? new double[0] : flatten(features);
      if (lambda < 1 && flat.length == 0) {
        throw new BadArgumentException(
            "lambda "
                + lambda
                + " weighs features, but there are none: give features, or use lambda 1");
      }
      return new Problem(counts, flat, flat.length / counts.length, buckets, lambda);
    }

    private double[] flatten(double[][] rows) {
      if (rows.length != counts.length) {
        throw new IllegalArgumentException(
            "there are " + counts.length + " counts but " + rows.length + " rows of features");
      }
      int width = rows[0].length;
      double[] flat = new double[Math.multiplyExact(rows.length, width)];
      for (int key = 0; key < rows.length; key++) {
        if (rows[key].length != width) {
          throw new IllegalArgumentException(
              "key " + key + " has " + rows[key].length + " features, but key 0 has " + width);
        }
        for (double value : rows[key]) {
          if (!(Math.abs(value) <= LARGEST_FEATURE)) {
            throw new BadArgumentException(
                "key "
                    + key
                    + " has the feature "
                    + value
                    + ": features must be numbers within ±1e100");
          }
        }
        System.arraycopy(rows[key], 0, flat, key * width, width);
      }
      return flat;
    }
  }
}
