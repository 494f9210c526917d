package dev.opthash.bounds.internal.partition;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.internal.SparseRows;
import dev.opthash.solver.internal.features.ProblemFeatures;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A problem laid out for search: keys in rising order of count, with features centred where that is
 * exact. Features that are zero for most keys are held apart as sparse rows, so that the time to
 * price a key follows its nonzeros.
 *
 * <p>Around medians and without features, some best scheme keeps equal counts together. So there,
 * all of a problem's keys of one count become one key here, with their number as its weight.
 */
public final class SortedKeys {

  /**
   * A feature counts as sparse if it is not zero for at most this share of the keys. A sparse value
   * needs an index and cannot use vector instructions, so it pays only where most values are zero.
   */
  private static final double MAX_SPARSE_SHARE = 0.25;

  /** Fewer sparse features than this are held densely, which is then as quick. */
  private static final int MIN_SPARSE_FEATURES = 5;

  public final int size;
  public final int buckets;
  public final double lambda;

  /** The number of dense and sparse features. It is 0 at λ = 1, where features do not matter. */
  public final int dimensions;

  public final Centre centre;
  public final double bitPrice;
  public final double bitsPerBucket;
  public final long[] counts;

  /** How many keys each one stands for. */
  public final int[] weights;

  /** The number of keys in the whole problem, by their weights. */
  public final int totalWeight;

  public final int denseDimensions;

  /** The dense features, key after key. */
  public final double[] features;

  /** The other features. It has no columns if all are dense. */
  public final SparseRows sparse;

  /** The rank of each key's count among the distinct counts. */
  public final int[] level;

  public final int levels;

  /** Where each of the problem's keys is in this order. */
  private final int[] place;

  public SortedKeys(Problem problem) {
    this(problem, MIN_SPARSE_FEATURES);
  }

  /** Holds the sparse features apart if there are at least so many. */
  public SortedKeys(Problem problem, int minSparseFeatures) {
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

    for (int key = 0; key < place.length; key++) {
      int rank = Arrays.binarySearch(distinct, 0, levels, problem.count(key));
      place[key] = merging ? rank : next[rank]++;
      level[place[key]] = rank;
      weights[place[key]] += problem.multiplicity(key);
    }
    totalWeight = IntStream.of(weights).sum();
    SparseRows rows = new SparseRows(0);
    if (dimensions > 0) {
      int[] keyAt = new int[size];
      for (int key = 0; key < size; key++) {
        keyAt[place[key]] = key;
      }
      rows = ProblemFeatures.of(problem, keyAt);
    }
    boolean[] isSparse = sparseColumns(rows, minSparseFeatures);
    // Each feature's number among the dense features, or among the sparse ones.
    int[] number = new int[dimensions];
    int dense = 0;
    for (int d = 0; d < dimensions; d++) {
      number[d] = isSparse[d] ? d - dense : dense++;
    }
    denseDimensions = dense;
    features = new double[Math.multiplyExact(size, dense)];
    sparse = new SparseRows(dimensions - dense);
    for (int key = 0; key < size; key++) {
      sparse.addRow();
      for (int at = rows.start(key); at < rows.end(key); at++) {
        if (isSparse[rows.column(at)]) {
          sparse.append(number[rows.column(at)], rows.value(at));
        } else {
          features[key * dense + number[rows.column(at)]] = rows.value(at);
        }
      }
    }
    for (int d = 0; d < dense; d++) {
      centreIfExact(d);
    }
  }

  private static boolean[] sparseColumns(SparseRows rows, int minSparseFeatures) {
    int[] nonzeros = rows.columnSizes();
    boolean[] isSparse = new boolean[nonzeros.length];
    int count = 0;
    for (int d = 0; d < nonzeros.length; d++) {
      isSparse[d] = nonzeros[d] <= MAX_SPARSE_SHARE * rows.size();
      count += isSparse[d] ? 1 : 0;
    }
    return count >= minSparseFeatures ? isSparse : new boolean[nonzeros.length];
  }

  private SortedKeys(SortedKeys all, int[] chosen, int[] weights, int buckets) {
    this.weights = weights;
    this.buckets = buckets;
    size = chosen.length;
    lambda = all.lambda;
    dimensions = all.dimensions;
    denseDimensions = all.denseDimensions;
    sparse = all.sparse.subset(chosen);
    centre = all.centre;
    bitPrice = all.bitPrice;
    bitsPerBucket = all.bitsPerBucket;
    totalWeight = all.totalWeight;
    counts = new long[size];
    level = new int[size];
    features = new double[size * denseDimensions];
    place = new int[0];
    for (int key = 0; key < size; key++) {
      counts[key] = all.counts[chosen[key]];
      level[key] = key == 0 ? 0 : level[key - 1] + (counts[key] == counts[key - 1] ? 0 : 1);
      System.arraycopy(
          all.features,
          chosen[key] * denseDimensions,
          features,
          key * denseDimensions,
          denseDimensions);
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
   * Takes the middle key's value of a dense feature from every key's, unless that would round any.
   * Taking a timestamp from a fraction would change the distances, and bounds on the changed
   * distances need not hold for the true ones.
   */
  private void centreIfExact(int dimension) {
    double origin = features[size / 2 * denseDimensions + dimension];
    for (int at = dimension; at < features.length; at += denseDimensions) {
      double moved = features[at] - origin;
      // Of these two ways back, the one from the larger operand is exact, and shows any rounding.
      if (moved + origin != features[at] || features[at] - moved != origin) {
        return;
      }
    }
    for (int at = dimension; at < features.length; at += denseDimensions) {
      features[at] -= origin;
    }
  }

  /** All features, key after key, with the dense ones first. The array must not be changed. */
  public double[] allFeatures() {
    if (denseDimensions == dimensions) {
      return features;
    }
    double[] all = new double[Math.multiplyExact(size, dimensions)];
    for (int key = 0; key < size; key++) {
      System.arraycopy(features, key * denseDimensions, all, key * dimensions, denseDimensions);
      for (int at = sparse.start(key); at < sparse.end(key); at++) {
        all[key * dimensions + denseDimensions + sparse.column(at)] = sparse.value(at);
      }
    }
    return all;
  }

  public double squaredDistance(int key, int other) {
    double sum = sparse.width() == 0 ? 0 : sparse.squaredDistance(key, other);
    for (int d = 0; d < denseDimensions; d++) {
      double difference =
          features[key * denseDimensions + d] - features[other * denseDimensions + d];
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
