package dev.opthash.bounds.internal.partition;

import dev.opthash.solver.internal.SparseRows;
import java.util.Arrays;

/**
 * The running sums of a {@link Partition} over the sparse features, which price a key by its
 * nonzeros alone.
 *
 * <p>Let a bucket have c keys, whose features add up to S and whose squared norms add up to Q.
 * Expanding the square shows that the squared distances from x to those keys add up to c‖x‖² + Q −
 * 2x·S, and x·S reads only the nonzeros of x.
 *
 * <p>That difference loses digits when x is long and the keys are close to it. The result is then
 * tiny beside c‖x‖², which is easily seen, and the distances are added up one by one instead.
 */
final class SparseSums {
  /** A result that is this share of the numbers that it came from still has ten good digits. */
  private static final double CANCELLED = 1e-6;

  /**
   * A feature has a sum for every bucket if that takes at most this many sums for each of its
   * nonzeros. For a rarer feature, its few keys are looked up. So memory follows the nonzeros.
   */
  private static final int SUMS_PER_NONZERO = 128;

  private final Partition partition;
  private final SparseRows rows;

  /** For each feature, the keys that have it. */
  private final SparseRows keysOf;

  /** Each key's ‖x‖². */
  private final double[] norms;

  /** S, by feature and then by bucket. It is empty for a rare feature. */
  private final double[][] sums;

  /** Each bucket's Q. */
  private final double[] normSums;

  /** Each bucket's squared distances, over its unordered pairs of keys. */
  private final double[] pairs;

  // The most that the last two have been since they were computed afresh.
  private final double[] normPeaks;
  private final double[] pairPeaks;

  private final double[] products;

  /** Starts from a partition that holds all its keys. */
  SparseSums(Partition partition) {
    this.partition = partition;
    rows = partition.keys.sparse;
    int buckets = partition.keys.buckets;
    keysOf = rows.transposed();
    norms = new double[rows.size()];
    sums = new double[rows.width()][];
    for (int feature = 0; feature < sums.length; feature++) {
      int nonzeros = keysOf.end(feature) - keysOf.start(feature);
      sums[feature] = new double[buckets <= (long) SUMS_PER_NONZERO * nonzeros ? buckets : 0];
    }
    for (int key = 0; key < norms.length; key++) {
      for (int at = rows.start(key); at < rows.end(key); at++) {
        norms[key] += rows.value(at) * rows.value(at);
      }
    }
    normSums = new double[buckets];
    pairs = new double[buckets];
    normPeaks = new double[buckets];
    pairPeaks = new double[buckets];
    products = new double[buckets];
    for (int bucket = 0; bucket < buckets; bucket++) {
      recompute(bucket);
    }
  }

  /** The sum of the squared distances within a bucket, with each pair of keys taken once. */
  double pairs(int bucket) {
    return pairs[bucket];
  }

  /** The sum of the squared distances from a key to the keys of a bucket. */
  double toKeys(int key, int bucket) {
    if (norms[key] == 0) {
      return normSums[bucket];
    }
    double product = 0;
    for (int at = rows.start(key), end = rows.end(key); at < end; at++) {
      product += rows.value(at) * sum(rows.column(at), bucket);
    }
    return toKeys(key, bucket, product);
  }

  private double toKeys(int key, int bucket, double product) {
    double own = partition.size(bucket) * norms[key];
    double distances = own + normSums[bucket] - 2 * product;
    return distances < CANCELLED * own ? oneByOne(key, bucket) : distances;
  }

  private double sum(int feature, int bucket) {
    if (sums[feature].length > 0) {
      return sums[feature][bucket];
    }
    double sum = 0;
    for (int at = keysOf.start(feature); at < keysOf.end(feature); at++) {
      sum += partition.bucketOf(keysOf.column(at)) == bucket ? keysOf.value(at) : 0;
    }
    return sum;
  }

  private double oneByOne(int key, int bucket) {
    int size = partition.size(bucket);
    if (pairs[bucket] == 0) {
      // All of the bucket's keys are equal.
      return size * rows.squaredDistance(key, partition.member(bucket, 0));
    }
    double distances = 0;
    for (int at = 0; at < size; at++) {
      distances += rows.squaredDistance(key, partition.member(bucket, at));
    }
    return distances;
  }

  /** Adds weight · {@link #toKeys} to the entry of each bucket. */
  void addToKeys(int key, double weight, double[] into) {
    if (norms[key] == 0) {
      addMultiple(normSums, weight, into);
      return;
    }
    Arrays.fill(products, 0);
    for (int at = rows.start(key); at < rows.end(key); at++) {
      int feature = rows.column(at);
      if (sums[feature].length > 0) {
        addMultiple(sums[feature], rows.value(at), products);
      } else {
        for (int other = keysOf.start(feature); other < keysOf.end(feature); other++) {
          products[partition.bucketOf(keysOf.column(other))] +=
              rows.value(at) * keysOf.value(other);
        }
      }
    }
    for (int bucket = 0; bucket < products.length; bucket++) {
      into[bucket] += weight * toKeys(key, bucket, products[bucket]);
    }
  }

  private static void addMultiple(double[] values, double factor, double[] into) {
    for (int at = 0; at < values.length; at++) {
      into[at] += factor * values[at];
    }
  }

  /** Updates the sums for a move that the partition is about to make. */
  void beforeMove(int key, int from, int to) {
    normPeaks[from] = Math.max(normPeaks[from], normSums[from]);
    pairPeaks[from] = Math.max(pairPeaks[from], pairs[from]);
    pairs[from] -= toKeys(key, from);
    pairs[to] += toKeys(key, to);
    add(key, from, -1);
    add(key, to, 1);
  }

  /** Once a far key has left a bucket, what remains of its running sums is mostly rounding. */
  void afterMove(int key, int from) {
    if (normSums[from] < CANCELLED * normPeaks[from] || pairs[from] < CANCELLED * pairPeaks[from]) {
      clearSums(key, from);
      recompute(from);
    }
  }

  private void add(int key, int bucket, int sign) {
    normSums[bucket] += sign * norms[key];
    for (int at = rows.start(key), end = rows.end(key); at < end; at++) {
      double[] ofFeature = sums[rows.column(at)];
      if (ofFeature.length > 0) {
        ofFeature[bucket] += sign * rows.value(at);
      }
    }
  }

  private void clearSums(int key, int bucket) {
    for (int at = rows.start(key); at < rows.end(key); at++) {
      double[] ofFeature = sums[rows.column(at)];
      if (ofFeature.length > 0) {
        ofFeature[bucket] = 0;
      }
    }
  }

  private void recompute(int bucket) {
    int size = partition.size(bucket);
    normSums[bucket] = 0;
    normPeaks[bucket] = 0;
    pairPeaks[bucket] = 0;
    for (int at = 0; at < size; at++) {
      clearSums(partition.member(bucket, at), bucket);
    }
    // The pairs of the first key tell oneByOne whether all the keys are equal.
    pairs[bucket] = 0;
    for (int at = 0; at < size; at++) {
      add(partition.member(bucket, at), bucket, 1);
      pairs[bucket] +=
          rows.squaredDistance(partition.member(bucket, 0), partition.member(bucket, at));
    }
    if (pairs[bucket] > 0) {
      double twice = 0;
      for (int at = 0; at < size; at++) {
        twice += toKeys(partition.member(bucket, at), bucket);
      }
      pairs[bucket] = twice / 2;
    }
  }
}
