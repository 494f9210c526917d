package dev.opthash.bounds.internal.keys;

import dev.opthash.solver.Centre;
import java.util.Arrays;

/**
 * An assignment with the running statistics that price a move in O(p).
 *
 * <p>A bucket of c keys with scatter s (the squared distances to its centre) has the similarity
 * error 2cs, and a key at squared distance d from the centre adds or takes 2(s + cd). Centres are
 * updated in Welford's way, which does not cancel when buckets lie far from the origin.
 *
 * <p>It leaves out the price of bits, which a subclass may add.
 */
public class Partition {
  /** A move must save this share of the key's cost, so that rounding cannot cause a cycle. */
  public static final double LEAST_GAIN = 1e-9;

  /** A scatter that has fallen to this share of its peak has lost half of its digits. */
  private static final double CANCELLED = 1e-8;

  public final SortedKeys keys;
  private final int dimensions;
  private final double lambda;
  private final double pairWeight;
  private final int[] bucketOf;
  private final int[] sizes;

  /** By dimension, then by bucket. */
  private final double[][] centres;

  private final double[] distances;
  private final double[] scatters;

  /** The most that each scatter has been since it was last computed afresh. */
  private final double[] peaks;

  private final CountSet[] counts;

  public Partition(SortedKeys keys, int[] assignment) {
    this.keys = keys;
    dimensions = keys.dimensions;
    lambda = keys.lambda;
    pairWeight = 2 * (1 - lambda);
    bucketOf = new int[keys.size];
    sizes = new int[keys.buckets];
    centres = new double[dimensions][keys.buckets];
    distances = new double[keys.buckets];
    scatters = new double[keys.buckets];
    peaks = new double[keys.buckets];
    counts = new CountSet[keys.buckets];
    Arrays.setAll(counts, bucket -> keys.centre == Centre.MEAN ? new MeanSet() : new MedianSet());
    load(assignment);
  }

  /** Takes an assignment and computes all statistics afresh. */
  public void reset(int[] assignment) {
    load(assignment);
  }

  private void load(int[] assignment) {
    System.arraycopy(assignment, 0, bucketOf, 0, bucketOf.length);
    Arrays.fill(sizes, 0);
    Arrays.fill(scatters, 0);
    Arrays.fill(peaks, 0);
    for (double[] axis : centres) {
      Arrays.fill(axis, 0);
    }
    for (CountSet set : counts) {
      set.clear();
    }
    for (int key = 0; key < bucketOf.length; key++) {
      counts[bucketOf[key]].append(keys.counts[key], keys.weights[key]);
      shift(key, bucketOf[key], 1);
    }
    for (CountSet set : counts) {
      set.recount();
    }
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

  /** The bucket's keys in rising order. */
  public int[] members(int bucket) {
    int[] members = new int[sizes[bucket]];
    for (int key = 0, found = 0; found < members.length; key++) {
      if (bucketOf[key] == bucket) {
        members[found++] = key;
      }
    }
    return members;
  }

  public double cost(int bucket) {
    return lambda * counts[bucket].error() + pairWeight * sizes[bucket] * scatters[bucket];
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
        + pairCost(key, bucket);
  }

  /** The price under which another bucket must take the key for the move to be worth making. */
  public double worthMoving(int key) {
    return saving(key) * (1 - LEAST_GAIN);
  }

  /** What the key would add to another bucket, or some value of at least {@code limit}. */
  public double price(int key, int bucket, double limit) {
    double pairs = pairCost(key, bucket);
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
    // Loops over whole arrays, which the JVM turns into vector instructions.
    Arrays.fill(distances, 0);
    for (int d = 0; d < dimensions; d++) {
      BucketStatistics.addSquares(
          centres[d], keys.features[key * dimensions + d], 1, distances, distances.length);
    }
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      if (pairWeight * (scatters[bucket] + sizes[bucket] * distances[bucket]) < limit
          && bucket != own) {
        double price = price(key, bucket, limit);
        if (price < limit) {
          limit = price;
          best = bucket;
        }
      }
    }
    return best;
  }

  public void move(int key, int to) {
    int from = bucketOf[key];
    counts[from].remove(keys.counts[key], keys.weights[key]);
    peaks[from] = Math.max(peaks[from], scatters[from]);
    shift(key, from, -1);
    counts[to].add(keys.counts[key], keys.weights[key]);
    shift(key, to, 1);
    bucketOf[key] = to;
    if (scatters[from] < CANCELLED * peaks[from]) {
      recompute(from);
    }
  }

  /** Once a far key has left, what remains of a running centre and scatter is mostly rounding. */
  private void recompute(int bucket) {
    int members = sizes[bucket];
    sizes[bucket] = 0;
    peaks[bucket] = 0;
    for (double[] axis : centres) {
      axis[bucket] = 0;
    }
    for (int key = 0; sizes[bucket] < members; key++) {
      if (bucketOf[key] == bucket) {
        shift(key, bucket, 1);
      }
    }
  }

  /** What the objective would gain or lose if two keys traded buckets. */
  public double swapChange(int key, int other) {
    double pair = pairWeight * keys.squaredDistance(key, other);
    return replacementChange(key, other) + replacementChange(other, key) - 2 * pair;
  }

  private double replacementChange(int leaving, int joining) {
    int bucket = bucketOf[leaving];
    CountSet set = counts[bucket];
    return lambda
            * (set.errorAfter(
                    keys.counts[joining],
                    keys.weights[joining],
                    keys.counts[leaving],
                    keys.weights[leaving])
                - set.error())
        + pairWeight * sizes[bucket] * (toCentre(joining, bucket) - toCentre(leaving, bucket));
  }

  /** What the key's pairs with the keys of a bucket cost. */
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
}
