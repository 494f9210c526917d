package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.Selection;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A lower bound on the similarity error for any size, in about linear time.
 *
 * <p>A key in a bucket of c pays at least g(c), its squared distances to its c nearest keys, of
 * which it is one. Over all keys, 1/c sums to the number of buckets. So for any price μ of a
 * bucket, the sum over keys of the least g(c) + μ/c, less μb, is a bound. In a large problem g is
 * computed only at the centres of small cells, and its root is at most δ√c lower at a distance δ
 * from one.
 *
 * <p>Rounding matters where numbers are subtracted: in that root, and in taking μb from the sum.
 * Each side of both is first moved by its own relative error, towards the lower result.
 */
final class NeighbourBound {
  private static final int CELLS_PER_BUCKET = 128;
  private static final int MAX_CELLS = 100_000;

  /** Up to this many keys times features, every key is its own cell. */
  private static final double EXACT_WORK = 4e7;

  /** g is computed up to this many times the average bucket's size, and taken as flat after. */
  private static final int REACH = 4;

  private static final int BINS = 256;

  private final SortedKeys keys;
  private final KeyTree tree;

  /** Rising bucket sizes. Each stands for those up to the next, and the last is past n. */
  private final int[] sizes;

  private final int reach;
  private final double[] distances;

  /** For each cell, the root of g(c)/c at each size. */
  private final List<double[]> spreads = new ArrayList<>();

  private final int bins;

  /** The relative error of a root of g: a sum of up to n squared distances in p dimensions. */
  private final double rootError;

  private double radius;

  private NeighbourBound(SortedKeys keys, int cellSize, int bins, BooleanSupplier stop) {
    this.keys = keys;
    this.bins = bins;
    rootError = Rounding.relativeError(keys.size + keys.dimensions + 8L);
    reach = (int) Math.min(keys.size, REACH * (long) keys.size / keys.buckets + 1);
    // Leaving features out only shortens distances, so a bound without the sparse ones is true.
    tree =
        isSmall(keys)
            ? new KeyTree(keys.allFeatures(), keys.dimensions, cellSize, stop)
            : new KeyTree(keys.features, keys.denseDimensions, cellSize, stop);
    sizes =
        IntStream.concat(
                IntStream.iterate(1, size -> size <= reach, size -> size + 1 + size / 24),
                IntStream.of(keys.size + 1))
            .toArray();
    distances = new double[keys.size + 1];
  }

  /**
   * The bound, in which keys that it has not reached count as free.
   *
   * @param late ends the work on new cells; those that are done are still summed
   * @param stop ends that sum too
   */
  static double of(SortedKeys keys, BooleanSupplier late, BooleanSupplier stop) {
    if (keys.denseDimensions == 0 && !isSmall(keys)) {
      return 0;
    }
    int cellSize =
        isSmall(keys)
            ? 1
            : Math.max(1 + keys.size / MAX_CELLS, keys.size / keys.buckets / CELLS_PER_BUCKET);
    // A cell that is wider than a bucket shows nothing.
    return cellSize > 2L * keys.size / keys.buckets ? 0 : of(keys, cellSize, BINS, late, stop);
  }

  private static boolean isSmall(SortedKeys keys) {
    return (double) keys.size * keys.size * keys.dimensions <= EXACT_WORK;
  }

  /** The bound with cells of up to this many keys, and distances rounded down to this many bins. */
  static double of(
      SortedKeys keys, int cellSize, int bins, BooleanSupplier late, BooleanSupplier stop) {
    NeighbourBound bound = new NeighbourBound(keys, cellSize, bins, late);
    for (KeyTree.Node cell : bound.tree.leaves) {
      if (late.getAsBoolean()) {
        break;
      }
      bound.spreads.add(bound.spreads(bound.tree.centre(cell)));
    }
    return Math.max(0, bound.at(bound.bestPrice(), stop));
  }

  private double[] spreads(double[] centre) {
    int found = tree.within(centre, radius, distances);
    for (int tries = 0; found < reach; tries++) {
      radius = tries > 8 || radius == 0 ? Double.POSITIVE_INFINITY : 2 * radius;
      found = tree.within(centre, radius, distances);
    }
    double farthest = Selection.select(distances, found, reach - 1);
    // The next cell is close by, and needs about the same radius.
    radius = 1.2 * farthest;
    double[] spreads = new double[sizes.length - 1];
    if (farthest > 0) {
      sortRoughly(farthest);
      double sum = 0;
      for (int at = 0, taken = 0; at < spreads.length; at++) {
        for (; taken < sizes[at]; taken++) {
          sum += distances[taken];
        }
        spreads[at] = Math.sqrt(sum / sizes[at]);
      }
    }
    return spreads;
  }

  /** Sorts the distances, or, if they are many, rounds them down to bins, which keeps the bound. */
  private void sortRoughly(double farthest) {
    if (reach <= bins) {
      Arrays.sort(distances, 0, reach);
      return;
    }
    int[] counts = new int[bins + 1];
    for (int at = 0; at < reach; at++) {
      counts[(int) (distances[at] / farthest * bins)]++;
    }
    for (int bin = 0, at = 0; bin <= bins; at += counts[bin++]) {
      Arrays.fill(distances, at, at + counts[bin], farthest * bin / bins);
    }
  }

  /** The position of the cheapest size for a key at this distance from its cell's centre. */
  private int cheapest(double[] spread, double offset, double price) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < spread.length; at++) {
      double cost = cost(spread, at, offset, price);
      if (cost < least) {
        least = cost;
        best = at;
      }
    }
    return best;
  }

  private double cost(double[] spread, int at, double offset, double price) {
    double difference = spread[at] * (1 - rootError) - offset * (1 + rootError);
    double root = difference > 0 ? difference : 0;
    return sizes[at] * root * root + price / (sizes[at + 1] - 1);
  }

  /** The price at which a sample of the cells asks for b buckets in all. */
  private double bestPrice() {
    int stride = 1 + spreads.size() / 1000;
    double high = 1e-300;
    for (double[] spread : spreads) {
      high = Math.max(high, Math.pow(spread[spread.length - 1] * keys.size, 2));
    }
    double low = high * 1e-30;
    for (int step = 0; step < 16; step++) {
      double price = Math.sqrt(low) * Math.sqrt(high);
      double buckets = 0;
      for (int cell = 0; cell < spreads.size(); cell += stride) {
        KeyTree.Node node = tree.leaves.get(cell);
        double offset = Math.sqrt(tree.squaredDistance(node.from, tree.centre(node)));
        buckets +=
            (double) stride
                * (node.to - node.from)
                / (sizes[cheapest(spreads.get(cell), offset, price) + 1] - 1);
      }
      if (buckets > keys.buckets) {
        low = price;
      } else {
        high = price;
      }
    }
    return low;
  }

  private double at(double price, BooleanSupplier stop) {
    double sum = 0;

    for (int cell = 0; cell < spreads.size() && !stop.getAsBoolean(); cell++) {
      KeyTree.Node node = tree.leaves.get(cell);
      double[] centre = tree.centre(node);
      for (int key = node.from; key < node.to; key++) {
        double offset = Math.sqrt(tree.squaredDistance(key, centre));
        sum += cost(spreads.get(cell), cheapest(spreads.get(cell), offset, price), offset, price);
      }
    }
    double charge = price * keys.buckets;
    return Rounding.below(sum - charge, sum + charge, keys.size + 6L);
  }
}
