package dev.opthash.bounds.internal.keys;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A k-d tree over the classes' counts and features. Given a bucket, it finds the classes whose
 * price is above what they would add to the bucket's cost, since only those can lower its reduced
 * cost. A search visits only the part of the tree near the bucket. Immutable.
 *
 * <p>Nodes are numbered as in a binary heap, and each has half of its parent's range of {@link
 * #order}.
 */
public final class ClassTree {
  /**
   * A lower bound on what one key adds to a bucket: base + weight · ‖x − centre‖², and so much for
   * each unit by which its count is above or below the mean.
   *
   * @param mean as a distance from {@code count}, which keeps the low digits of huge counts
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Reach(
      double base,
      double weight,
      double[] centre,
      long count,
      double mean,
      double above,
      double below) {
    /** The least part of that for any count in a range. */
    private double ofCounts(long least, long greatest) {
      double over = (double) (least - count) - mean;
      double under = mean - (double) (greatest - count);
      return over > 0 ? over * above : under > 0 ? under * below : 0;
    }
  }

  /**
   * A leaf's classes are priced in one plain loop, which for so few is quicker than testing more
   * boxes.
   */
  private static final int LEAF_SIZE = 24;

  /** With fewer buckets, most classes are in reach of each bucket, so the tree is a single leaf. */
  private static final int MIN_BUCKETS = 32;

  private final KeyClasses keys;
  private final int[] order;

  /** The nodes from this number on are the leaves. */
  private final int firstLeaf;

  // The classes' data in the tree's order.
  private final long[] counts;
  private final double[][] features;

  // The box of each node.
  private final long[] leastCount;
  private final long[] greatestCount;
  private final double[][] low;
  private final double[][] high;

  /**
   * Builds the tree.
   *
   * @param keyCost about what one key costs, which relates counts to features
   */
  public ClassTree(KeyClasses keys, double keyCost) {
    this.keys = keys;
    order = IntStream.range(0, keys.size).toArray();

    firstLeaf =
        keys.buckets < MIN_BUCKETS ? 1 : Integer.highestOneBit(Math.max(1, keys.size / LEAF_SIZE));
    leastCount = new long[2 * firstLeaf];
    greatestCount = new long[2 * firstLeaf];
    low = new double[keys.dimensions][2 * firstLeaf];
    high = new double[keys.dimensions][2 * firstLeaf];
    build(1, 0, keys.size, Math.sqrt(keys.pairWeight * keys.keys / keys.buckets * keyCost));
    counts = IntStream.of(order).mapToLong(member -> keys.counts[member]).toArray();
    features = new double[keys.dimensions][];
    Arrays.setAll(
        features,
        d -> IntStream.of(order).mapToDouble(member -> keys.features[d][member]).toArray());
  }

  private void build(int node, int from, int to, double featureScale) {
    // Classes are numbered in rising order of count.
    Arrays.sort(order, from, to);
    leastCount[node] = keys.counts[order[from]];
    greatestCount[node] = keys.counts[order[to - 1]];
    // The middle half, since a few huge counts say little of how the others spread.
    int quarter = (to - from) / 4;
    double widest =
        2
            * keys.lambda
            * (double) (keys.counts[order[to - 1 - quarter]] - keys.counts[order[from + quarter]]);
    int axis = -1;
    for (int d = 0; d < keys.dimensions; d++) {
      double[] values = keys.features[d];
      DoubleSummaryStatistics range =
          Arrays.stream(order, from, to).mapToDouble(member -> values[member]).summaryStatistics();
      low[d][node] = range.getMin();
      high[d][node] = range.getMax();
      if (featureScale * (range.getMax() - range.getMin()) > widest) {
        widest = featureScale * (range.getMax() - range.getMin());
        axis = d;
      }
    }
    if (node < firstLeaf) {
      if (axis >= 0) {
        sortBy(keys.features[axis], from, to);
      }
      build(2 * node, from, (from + to) >>> 1, featureScale);
      build(2 * node + 1, (from + to) >>> 1, to, featureScale);
    }
  }

  private void sortBy(double[] values, int from, int to) {
    int[] sorted =
        Arrays.stream(order, from, to)
            .boxed()
            .sorted(Comparator.comparingDouble(member -> values[member]))
            .mapToInt(member -> member)
            .toArray();
    System.arraycopy(sorted, 0, order, from, sorted.length);
  }

  /** About the work of one search, in visits to one class. */
  public long workPerSearch() {
    return 20
        + (firstLeaf == 1
                ? keys.size
                : Math.min(keys.size, 100 + 8L * keys.size * keys.dimensions / keys.buckets))
            / 4;
  }

  /** The tree with a worth for each class. */
  public Worths with(double[] worthOfClass) {
    return new Worths(worthOfClass);
  }

  /** Holds the greatest worth below each node, so that a search can leave nodes out. Immutable. */
  public final class Worths {
    private final double[] worths;
    private final double[] greatest = new double[2 * firstLeaf];

    private Worths(double[] worthOfClass) {
      worths = new double[keys.size];
      Arrays.setAll(worths, at -> worthOfClass[order[at]]);
      measure(1, 0, keys.size);
    }

    private double measure(int node, int from, int to) {
      int middle = (from + to) >>> 1;
      greatest[node] =
          node >= firstLeaf
              ? Arrays.stream(worths, from, to).max().orElseThrow()
              : Math.max(measure(2 * node, from, middle), measure(2 * node + 1, middle, to));
      return greatest[node];
    }

    /**
     * Writes the classes that cost less than {@code factor} times their worth, in rising order, and
     * returns how many they are.
     *
     * @param scratch working memory with space for every class
     */
    public int within(Reach reach, double factor, int[] found, double[] scratch) {
      int count = search(1, 0, keys.size, reach, factor, found, 0, scratch);
      if (firstLeaf > 1) {
        Arrays.sort(found, 0, count);
      }
      return count;
    }

    private int search(
        int node,
        int from,
        int to,
        Reach reach,
        double factor,
        int[] found,
        int count,
        double[] costs) {
      double least = reach.base + reach.ofCounts(leastCount[node], greatestCount[node]);
      for (int d = 0; d < low.length; d++) {
        double gap =
            Math.max(0, Math.max(low[d][node] - reach.centre[d], reach.centre[d] - high[d][node]));
        least += reach.weight * gap * gap;
      }
      if (!(least < factor * greatest[node])) {
        return count;
      }
      if (node < firstLeaf) {
        int middle = (from + to) >>> 1;
        int inFirst = search(2 * node, from, middle, reach, factor, found, count, costs);
        return search(2 * node + 1, middle, to, reach, factor, found, inFirst, costs);
      }
      Arrays.fill(costs, from, to, reach.base);
      for (int d = 0; d < features.length; d++) {
        double[] axis = features[d];
        double point = reach.centre[d];
        double weight = reach.weight;
        for (int at = from; at < to; at++) {
          costs[at] += weight * (axis[at] - point) * (axis[at] - point);
        }
      }
      for (int at = from; at < to; at++) {
        double limit = factor * worths[at];
        if (costs[at] < limit && costs[at] + reach.ofCounts(counts[at], counts[at]) < limit) {
          found[count++] = order[at];
        }
      }
      return count;
    }
  }
}
