package dev.opthash.bounds.internal.partition;

import dev.opthash.solver.Centre;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An assignment of keys to buckets, with running statistics that tell what moving one key would
 * cost. That takes time in proportion to the dense features plus the key's nonzero sparse features.
 *
 * <p>A bucket's scatter s is the sum of its keys' squared distances to its centre. A bucket of c
 * keys has the similarity error 2cs. A key at the squared distance d from the centre changes that
 * error by 2(s + cd) when it joins or leaves. Centres are updated by Welford's method, which loses
 * no digits when buckets lie far from the origin. This class does so for the dense features, and
 * {@link SparseSums} adds the sparse ones.
 *
 * <p>The price of bits is left out. A subclass may add it.
 */
public class Partition {
  /** A move must save this share of the key's cost, so that rounding cannot cause a cycle. */
  public static final double MIN_GAIN = 1e-9;

  /** A scatter that has fallen to this share of its peak has lost half of its digits. */
  private static final double CANCELLED = 1e-8;

  public final SortedKeys keys;

  /** The number of dense features. */
  private final int dimensions;

  private final double lambda;
  private final double pairWeight;
  private final int[] bucketOf;
  private final int[] sizes;

  /** Each bucket's keys in no order, and where each key stands among them. */
  private final int[][] members;

  private final int[] memberPlace;

  /** All buckets, with those in use first, and where each bucket stands among them. */
  private final int[] order;

  private final int[] bucketPlace;
  private int used;

  /** Each bucket's mean count, less the least count of all. */
  private final double[] means;

  /** By dimension, then by bucket. */
  private final double[][] centres;

  private final double[] distances;
  private final double[] scatters;

  /** The most that each scatter has been since it was last computed afresh. */
  private final double[] peaks;

  private final CountSet[] counts;

  /** Null if there are no sparse features. */
  private final @Nullable SparseSums sparse;

  public Partition(SortedKeys keys, int[] assignment) {
    this.keys = keys;
    dimensions = keys.denseDimensions;
    lambda = keys.lambda;
    pairWeight = 2 * (1 - lambda);
    bucketOf = new int[keys.size];
    sizes = new int[keys.buckets];
    members = new int[keys.buckets][0];
    memberPlace = new int[keys.size];
    order = IntStream.range(0, keys.buckets).toArray();
    bucketPlace = order.clone();
    means = new double[keys.buckets];
    centres = new double[dimensions][keys.buckets];
    distances = new double[keys.buckets];
    scatters = new double[keys.buckets];
    peaks = new double[keys.buckets];
    counts = new CountSet[keys.buckets];
    Arrays.setAll(counts, bucket -> keys.centre == Centre.MEAN ? new MeanSet() : new MedianSet());
    for (int key = 0; key < bucketOf.length; key++) {
      counts[assignment[key]].append(keys.counts[key], keys.weights[key]);
      enter(key, assignment[key]);
    }
    for (int bucket = 0; bucket < keys.buckets; bucket++) {
      counts[bucket].recount();
      means[bucket] = counts[bucket].meanFrom(keys.counts[0]);
    }
    sparse = keys.sparse.width() == 0 ? null : new SparseSums(this);
  }

  public int[] assignment() {
    return bucketOf.clone();
  }

  public int bucketOf(int key) {
    return bucketOf[key];
  }

  public int size(int bucket) {
    return sizes[bucket];
  }

  /** The number of keys in the bucket, by their weights. */
  public int weight(int bucket) {
    return counts[bucket].size;
  }

  /** One of a bucket's keys. When a key leaves, the last one takes its place. */
  public int member(int bucket, int at) {
    return members[bucket][at];
  }

  /** The number of buckets that hold a key. */
  public int used() {
    return used;
  }

  /** The buckets in use are those from 0 up to {@link #used}, and the empty ones follow. */
  public int bucket(int at) {
    return order[at];
  }

  private double errors(int bucket) {
    double errors = lambda * counts[bucket].error() + pairWeight * sizes[bucket] * scatters[bucket];
    return sparse == null ? errors : errors + pairWeight * sparse.pairs(bucket);
  }

  /** The cost without any price of bits. */
  public double errors() {
    return IntStream.range(0, used).mapToDouble(at -> errors(order[at])).sum();
  }

  public double cost(int bucket) {
    return errors(bucket);
  }

  public double cost() {
    double cost = 0;
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      cost += cost(bucket);
    }
    return cost;
  }

  /** What the key's bucket would save without it. */
  public double saving(int key) {
    int bucket = bucketOf[key];
    CountSet set = counts[bucket];
    return lambda * (set.error() - set.errorAfter(0, 0, keys.counts[key], keys.weights[key]))
        + pairCost(key, bucket)
        + (sparse == null ? 0 : pairWeight * sparse.toKeys(key, bucket));
  }

  /** The price under which another bucket must take the key for the move to be worth making. */
  public double worthMoving(int key) {
    return saving(key) * (1 - MIN_GAIN);
  }

  /** What the key would add to another bucket, or some value of at least {@code limit}. */
  public double price(int key, int bucket, double limit) {
    double pairs = pairCost(key, bucket);
    if (sparse != null && pairs < limit) {
      pairs += pairWeight * sparse.toKeys(key, bucket);
    }
    if (pairs >= limit) {
      return pairs;
    }
    CountSet set = counts[bucket];
    long count = keys.counts[key];
    if (pairs + lambda * set.leastRise(count) >= limit) {
      return limit;
    }
    return pairs + lambda * (set.errorAfter(count, keys.weights[key], 0, 0) - set.error());
  }

  /** The other bucket that takes the key most cheaply, or -1 if none does for under the limit. */
  public int cheapestOther(int key, double limit) {
    int best = -1;
    int own = bucketOf[key];
    pairCosts(key, distances);
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      if (distances[bucket] < limit && bucket != own) {
        double price = price(key, bucket, limit);
        if (price < limit) {
          limit = price;
          best = bucket;
        }
      }
    }
    return best;
  }

  /** Writes what the key's pairs with the keys of each bucket cost. */
  private void pairCosts(int key, double[] into) {
    // Loops over whole arrays, which the JVM turns into vector instructions.
    Arrays.fill(into, 0);
    for (int d = 0; d < dimensions; d++) {
      addSquares(centres[d], keys.features[key * dimensions + d], 1, into, sizes.length);
    }
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      into[bucket] = pairWeight * (scatters[bucket] + sizes[bucket] * into[bucket]);
    }
    if (sparse != null) {
      sparse.addToKeys(key, pairWeight, into);
    }
  }

  /**
   * Writes for each bucket about what it would cost to add one key, which tells how near they are.
   * Empty buckets are infinitely far.
   */
  public void distancesToKey(int key, double[] into) {
    double count = (double) (keys.counts[key] - keys.counts[0]);
    pairCosts(key, into);
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      into[bucket] += lambda * Math.abs(count - means[bucket]);
    }
    for (int at = used; at < order.length; at++) {
      into[order[at]] = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Writes for each other bucket in use about what it would cost to merge it with this one. The
   * pairs between buckets of c and c' keys cost exactly w · (c·s' + c'·s + c·c'·d²), where d is the
   * distance of their centres. Each key's error rises by no more than its mean moves.
   */
  public void mergeCosts(int own, double[] into) {
    Arrays.fill(into, 0);
    for (int d = 0; d < dimensions; d++) {
      addSquares(centres[d], centres[d][own], sizes[own], into, sizes.length);
    }
    double weight = weight(own);
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      double pairs = sizes[own] * scatters[bucket] + sizes[bucket] * (scatters[own] + into[bucket]);
      double moved = 2 * weight * weight(bucket) / (weight + weight(bucket));
      into[bucket] =
          bucket == own || sizes[bucket] == 0
              ? Double.POSITIVE_INFINITY
              : pairWeight * pairs + lambda * moved * Math.abs(means[own] - means[bucket]);
    }
    for (int at = 0; sparse != null && at < sizes[own]; at++) {
      sparse.addToKeys(members[own][at], pairWeight, into);
    }
  }

  public void move(int key, int to) {
    int from = bucketOf[key];
    if (from == to) {
      return;
    }
    if (sparse != null) {
      sparse.beforeMove(key, from, to);
    }
    counts[from].remove(keys.counts[key], keys.weights[key]);
    leave(key, from);
    counts[to].add(keys.counts[key], keys.weights[key]);
    enter(key, to);
    means[from] = counts[from].meanFrom(keys.counts[0]);
    means[to] = counts[to].meanFrom(keys.counts[0]);
    if (sparse != null) {
      sparse.afterMove(key, from);
    }
  }

  private void enter(int key, int bucket) {
    int size = sizes[bucket];
    if (size == 0) {
      placeBucket(bucket, used++);
    }
    if (size == members[bucket].length) {
      members[bucket] = Arrays.copyOf(members[bucket], 2 * size + 4);
    }
    members[bucket][size] = key;
    memberPlace[key] = size;
    bucketOf[key] = bucket;
    shift(key, bucket, 1);
  }

  private void leave(int key, int bucket) {
    int last = members[bucket][sizes[bucket] - 1];
    members[bucket][memberPlace[key]] = last;
    memberPlace[last] = memberPlace[key];
    peaks[bucket] = Math.max(peaks[bucket], scatters[bucket]);
    shift(key, bucket, -1);
    if (sizes[bucket] == 0) {
      placeBucket(bucket, --used);
    }
    if (scatters[bucket] < CANCELLED * peaks[bucket]) {
      recompute(bucket);
    }
  }

  private void placeBucket(int bucket, int at) {
    int other = order[at];
    order[bucketPlace[bucket]] = other;
    bucketPlace[other] = bucketPlace[bucket];
    order[at] = bucket;
    bucketPlace[bucket] = at;
  }

  /** Once a far key has left, what remains of a running centre and scatter is mostly rounding. */
  private void recompute(int bucket) {
    int size = sizes[bucket];
    sizes[bucket] = 0;
    peaks[bucket] = 0;
    for (double[] axis : centres) {
      axis[bucket] = 0;
    }
    for (int at = 0; at < size; at++) {
      shift(members[bucket][at], bucket, 1);
    }
  }

  /** What the key's pairs with the keys of a bucket cost in the dense features. */
  private double pairCost(int key, int bucket) {
    return pairWeight * (scatters[bucket] + sizes[bucket] * toCentre(key, bucket));
  }

  private double toCentre(int key, int bucket) {
    double sum = 0;
    for (int d = 0; d < dimensions; d++) {
      double difference = keys.features[key * dimensions + d] - centres[d][bucket];
      sum += difference * difference;
    }
    return sum;
  }

  /** Adds the key's features to the bucket when {@code by} is 1, and takes them out at -1. */
  private void shift(int key, int bucket, int by) {
    int before = sizes[bucket];
    int after = before + by;
    sizes[bucket] = after;
    scatters[bucket] =
        after <= 1
            ? 0
            : Math.max(0, scatters[bucket] + by * toCentre(key, bucket) * before / after);
    for (int d = 0; d < dimensions; d++) {
      double centre = centres[d][bucket];
      centres[d][bucket] =
          after == 0 ? 0 : centre + by * (keys.features[key * dimensions + d] - centre) / after;
    }
  }

  /** Adds weight · (value − point)² to each of the first sums, for the values on one axis. */
  public static void addSquares(
      double[] axis, double point, double weight, double[] sums, int count) {
    for (int at = 0; at < count; at++) {
      sums[at] += weight * (axis[at] - point) * (axis[at] - point);
    }
  }
}
