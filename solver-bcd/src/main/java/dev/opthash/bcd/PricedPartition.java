package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.internal.Bits;
import java.util.Arrays;

/**
 * A partition whose buckets also pay for the bits that store them. A bucket of w keys out of n pays
 * price · (h(w) + bits per bucket), where h(w) = w · log₂(n / w). An empty bucket pays nothing.
 *
 * <p>The function h falls once w passes n / e, so one more key can make a large bucket cheaper. But
 * its slope is never below −log₂ e. That gives a lower bound on the price of a move without
 * computing a logarithm, by which most moves are rejected. All empty buckets are alike, so only one
 * of them is tried.
 */
final class PricedPartition extends Partition {
  /** Just above log₂ e. */
  private static final double STEEPEST_FALL = 1.4427;

  private final double[] storage;

  private PricedPartition(SortedKeys keys, int[] assignment) {
    super(keys, assignment);
    storage = new double[keys.buckets];
    Arrays.setAll(storage, bucket -> storageOf(keys, weight(bucket)));
  }

  /** A partition under the keys' own objective, with or without a price on bits. */
  static Partition of(SortedKeys keys, int[] assignment) {
    return keys.bitPrice > 0
        ? new PricedPartition(keys, assignment)
        : new Partition(keys, assignment);
  }

  /** The price of the bits of a bucket with so many keys. */
  static double storageOf(SortedKeys keys, int weight) {
    return weight == 0 || keys.bitPrice == 0
        ? 0
        : keys.bitPrice * (Bits.ofBucket(weight, keys.totalWeight) + keys.bitsPerBucket);
  }

  /** What so many more keys, or fewer, would add to the price of a bucket's bits. */
  private double storageRise(int bucket, int weight) {
    return storageOf(keys, weight(bucket) + weight) - storage[bucket];
  }

  @Override
  public double cost(int bucket) {
    return super.cost(bucket) + storage[bucket];
  }

  @Override
  public double saving(int key) {
    return super.saving(key) - storageRise(bucketOf(key), -keys.weights[key]);
  }

  /**
   * Errors and bits may cancel in a saving, so the margin is a share of each and not of the sum.
   */
  @Override
  public double worthMoving(int key) {
    double errors = super.saving(key);
    double bits = -storageRise(bucketOf(key), -keys.weights[key]);
    return errors + bits - MIN_GAIN * (Math.abs(errors) + Math.abs(bits));
  }

  @Override
  public double price(int key, int bucket, double limit) {
    double errorLimit = limit + keys.bitPrice * STEEPEST_FALL * keys.weights[key];
    double errors = super.price(key, bucket, errorLimit);
    return errors >= errorLimit ? limit : errors + storageRise(bucket, keys.weights[key]);
  }

  @Override
  public int cheapestOther(int key, double limit) {
    int best = -1;
    for (int at = 0; at < Math.min(used() + 1, keys.buckets); at++) {
      double price = bucket(at) == bucketOf(key) ? limit : price(key, bucket(at), limit);
      if (price < limit) {
        limit = price;
        best = bucket(at);
      }
    }
    return best;
  }

  @Override
  public void mergeCosts(int own, double[] into) {
    super.mergeCosts(own, into);
    for (int at = 0; at < used(); at++) {
      into[bucket(at)] += storageRise(own, weight(bucket(at))) - storage[bucket(at)];
    }
  }

  @Override
  public void move(int key, int to) {
    int from = bucketOf(key);
    super.move(key, to);
    storage[from] = storageOf(keys, weight(from));
    storage[to] = storageOf(keys, weight(to));
  }
}
