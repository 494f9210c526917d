package dev.opthash.bounds.internal.partition;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A problem laid out for search: keys in rising order of count, with features centred where that is
 * exact.
 *
 * <p>Around medians and without features, some best scheme keeps equal counts together. So there,
 * all of a problem's keys of one count become one key here, with their number as its weight.
 */
public final class SortedKeys {
  public final int size;
  public final int buckets;
  public final double lambda;

  /** 0 at λ = 1, where features do not matter. */
  public final int dimensions;

  public final Centre centre;
  public final double bitPrice;
  public final double bitsPerBucket;
  public final long[] counts;

  /** How many keys each one stands for. */
  public final int[] weights;

  /** The number of keys in the whole problem, by their weights. */
  public final int totalWeight;

  public final double[] features;

  /** The rank of each key's count among the distinct counts. */
  public final int[] level;

  public final int levels;

  /** Where each of the problem's keys is in this order. */
  private final int[] place;

  public SortedKeys(Problem problem) {
    lambda = problem.lambda();
    dimensions = lambda == 1 ? 0 : problem.dimensions();
    centre = problem.centre();
    bitPrice = problem.bitPrice();
    bitsPerBucket = problem.bitsPerBucket();
    boolean merging = centre == Centre.MEDIAN && dimensions == 0;
    long[] sorted = problem.counts();
    Arrays.sort(sorted);
    int[] next = new int[sorted.length];
    long[] distinct = new long[sorted.length];
    int found = 0;
    for (int key = 0; key < sorted.length; key++) {
      if (key == 0 || sorted[key] != sorted[key - 1]) {
        distinct[found] = sorted[key];
        next[found++] = key;
      }
    }
    levels = found;
    counts = merging ? Arrays.copyOf(distinct, levels) : sorted;
    size = counts.length;
    buckets = Math.min(problem.buckets(), size);
    level = new int[size];
    weights = new int[size];
    place = new int[problem.size()];
    int middle = 0;
    for (int key = 0; key < place.length; key++) {
      int rank = Arrays.binarySearch(distinct, 0, levels, problem.count(key));
      place[key] = merging ? rank : next[rank]++;
      level[place[key]] = rank;
      weights[place[key]] += problem.multiplicity(key);
      middle = place[key] == size / 2 ? key : middle;
    }
    totalWeight = IntStream.of(weights).sum();
    features = new double[size * dimensions];
    for (int d = 0; d < dimensions; d++) {
      double origin = exactCentre(problem, d, problem.feature(middle, d));
      for (int key = 0; key < size; key++) {
        features[place[key] * dimensions + d] = problem.feature(key, d) - origin;
      }
    }
  }

  private SortedKeys(SortedKeys all, int[] chosen, int[] weights, int buckets) {
    this.weights = weights;
    this.buckets = buckets;
    size = chosen.length;
    lambda = all.lambda;
    dimensions = all.dimensions;
    centre = all.centre;
    bitPrice = all.bitPrice;
    bitsPerBucket = all.bitsPerBucket;
    totalWeight = all.totalWeight;
    counts = new long[size];
    level = new int[size];
    features = new double[size * dimensions];
    place = new int[0];
    for (int key = 0; key < size; key++) {
      counts[key] = all.counts[chosen[key]];
      level[key] = key == 0 ? 0 : level[key - 1] + (counts[key] == counts[key - 1] ? 0 : 1);
      System.arraycopy(
          all.features, chosen[key] * dimensions, features, key * dimensions, dimensions);
    }
    levels = level[size - 1] + 1;
  }

  /** Some of the keys, given in rising order, as a problem of their own with so many buckets. */
  public SortedKeys subset(int[] chosen, int buckets) {
    int[] chosenWeights = new int[chosen.length];
    Arrays.setAll(chosenWeights, at -> weights[chosen[at]]);
    return new SortedKeys(this, chosen, chosenWeights, buckets);
  }

  /** The same with other weights, for keys that have no features. */
  public SortedKeys subset(int[] chosen, int[] weights, int buckets) {
    return new SortedKeys(this, chosen, weights, buckets);
  }

  /**
   * The wanted centre if every key's feature can be moved by it without rounding, and else 0.
   * Taking a timestamp from a fraction would change the distances, and bounds on the changed
   * distances need not hold for the true ones.
   */
  private static double exactCentre(Problem problem, int dimension, double wanted) {
    for (int key = 0; key < problem.size(); key++) {
      double feature = problem.feature(key, dimension);
      double moved = feature - wanted;
      // Of these two ways back, the one from the larger operand is exact, and shows any rounding.
      if (moved + wanted != feature || feature - moved != wanted) {
        return 0;
      }
    }
    return wanted;
  }

  public double squaredDistance(int key, int other) {
    double sum = 0;
    for (int d = 0; d < dimensions; d++) {
      double difference = features[key * dimensions + d] - features[other * dimensions + d];
      sum += difference * difference;
    }
    return sum;
  }

  /** What a key would cost in half of a bucket of this size, around a seed. */
  public double distance(int key, int seed, int bucketSize) {
    return lambda * Math.abs((double) (counts[key] - counts[seed]))
        + (1 - lambda) * bucketSize * squaredDistance(key, seed);
  }

  /** A scheme's buckets in this order of keys. */
  public int[] fromProblem(Scheme scheme) {
    int[] assignment = new int[size];
    for (int key = 0; key < place.length; key++) {
      assignment[place[key]] = scheme.bucketOf(key);
    }
    // Merged keys may be fewer than the scheme's buckets, which must then be numbered afresh.
    return scheme.buckets() <= buckets ? assignment : Scheme.of(counts, assignment).assignment();
  }

  /** Where one of the problem's keys is in this order. */
  public int placeOf(int key) {
    return place[key];
  }

  /** An assignment in the problem's order of keys. */
  public int[] toProblem(int[] assignment) {
    int[] reordered = new int[place.length];
    Arrays.setAll(reordered, key -> assignment[place[key]]);
    return reordered;
  }
}
