package dev.opthash.bcd;

import dev.opthash.bounds.internal.keys.Partition;
import dev.opthash.bounds.internal.keys.SortedKeys;
import dev.opthash.solver.internal.Bits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A partition whose buckets also pay for their bits: price · (h(w) + bits per bucket) for w keys,
 * where h(w) = w · log₂(n / w), and nothing when empty.
 *
 * <p>h falls beyond n / e, so a key can make a large bucket cheaper, and a key's saving can be
 * negative. The slope of h is never below −log₂ e, which gives the shortcuts a floor that needs no
 * logarithm. Most buckets may be empty, and those are all alike, so only one of them is tried.
 */
final class PricedPartition extends Partition {
  /** Just above log₂ e. */
  private static final double STEEPEST_FALL = 1.4427;

  private final int allKeys;
  private final int[] weights;
  private final double[] storage;

  /** All buckets, with those in use first. */
  private final int[] order;

  private final int[] position;
  private int used;

  PricedPartition(SortedKeys keys, int[] assignment) {
    super(keys, assignment);
    allKeys = IntStream.of(keys.weights).sum();
    weights = new int[keys.buckets];
    storage = new double[keys.buckets];
    order = IntStream.range(0, keys.buckets).toArray();
    position = order.clone();
    weigh();
  }

  @Override
  public void reset(int[] assignment) {
    super.reset(assignment);
    weigh();
  }

  private void weigh() {
    Arrays.fill(weights, 0);
    for (int key = 0; key < keys.size; key++) {
      weights[bucketOf(key)] += keys.weights[key];
    }
    for (int bucket = 0; bucket < keys.buckets; bucket++) {
      update(bucket);
    }
  }

  private void update(int bucket) {
    storage[bucket] = storageOf(weights[bucket]);
    if (weights[bucket] > 0 && position[bucket] >= used) {
      place(bucket, used++);
    } else if (weights[bucket] == 0 && position[bucket] < used) {
      place(bucket, --used);
    }
  }

  private void place(int bucket, int at) {
    int other = order[at];
    order[position[bucket]] = other;
    position[other] = position[bucket];
    order[at] = bucket;
    position[bucket] = at;
  }

  private double storageOf(int weight) {
    return weight == 0 ? 0 : keys.bitPrice * (Bits.ofBucket(weight, allKeys) + keys.bitsPerBucket);
  }

  /** What so many more keys, or fewer, would add to the price of a bucket's bits. */
  private double storageRise(int bucket, int weight) {
    return weight == 0 ? 0 : storageOf(weights[bucket] + weight) - storage[bucket];
  }

  int[] inUse() {
    return Arrays.copyOf(order, used);
  }

  /** Some empty bucket, or -1. */
  int empty() {
    return used < order.length ? order[used] : -1;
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
    return errors + bits - LEAST_GAIN * (Math.abs(errors) + Math.abs(bits));
  }

  @Override
  public double price(int key, int bucket, double limit) {
    double errorLimit = limit + keys.bitPrice * STEEPEST_FALL * keys.weights[key];
    double errors = super.price(key, bucket, errorLimit);
    return errors >= errorLimit ? limit : errors + storageRise(bucket, keys.weights[key]);
  }

  @Override
  public int cheapestOther(int key, double limit) {
    return cheapest(key, limit, Math.min(used + 1, order.length));
  }

  /** The other bucket in use that takes the key most cheaply, or -1 if there is none. */
  int cheapestInUse(int key) {
    return cheapest(key, Double.POSITIVE_INFINITY, used);
  }

  private int cheapest(int key, double limit, int candidates) {
    int best = -1;
    for (int at = 0; at < candidates; at++) {
      double price = order[at] == bucketOf(key) ? limit : price(key, order[at], limit);
      if (price < limit) {
        limit = price;
        best = order[at];
      }
    }
    return best;
  }

  @Override
  public void move(int key, int to) {
    int from = bucketOf(key);
    super.move(key, to);
    weights[from] -= keys.weights[key];
    weights[to] += keys.weights[key];
    update(from);
    update(to);
  }

  @Override
  public double swapChange(int key, int other) {
    int gain = keys.weights[other] - keys.weights[key];
    return super.swapChange(key, other)
        + storageRise(bucketOf(key), gain)
        + storageRise(bucketOf(other), -gain);
  }
}
