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
 * <p>Let g(c) be the sum of a key's squared distances to its c nearest keys, counting the key
 * itself. In a bucket of c keys, the key adds at least g(c) to the similarity error. The sum of 1/c
 * over all keys is the number of buckets, which is at most b. So for any price μ ≥ 0 of a bucket,
 *
 * <pre>similarity error ≥ Σ over the keys of min over c of (g(c) + μ / c) − μ · b</pre>
 *
 * <p>In a large problem, the keys are grouped into small cells, and g is computed only at each
 * cell's centre. By the triangle inequality, √g(c) is at most δ · √c lower for a key at the
 * distance δ from that centre.
 *
 * <p>Rounding errors matter in the two subtractions: of δ · √c, and of μ · b. So each operand is
 * first moved by its own relative error, in the direction that lowers the bound.
 */
final class NeighbourBound {

  /** A cell loses bound in proportion to its width, so cells are kept far smaller than buckets. */
  private static final int CELLS_PER_BUCKET = 128;

  /** Limits the time, since each cell takes one search for neighbours. */
  private static final int MAX_CELLS = 100_000;

  /**
   * Up to this value of n² times the features, every key is its own cell. That takes a fraction of
   * a second.
   */
  private static final double EXACT_WORK = 4e7;

  /** g is computed up to this many times the average bucket's size, and taken as flat after. */
  private static final int REACH = 4;

  /**
   * Many distances are counted into this many bins instead of being sorted. Each loses at most 1 /
   * 256 of the largest.
   */
  private static final int BINS = 256;

  /**
   * Each bucket size that is tried exceeds the last by 1 and this fraction of it. That loses a few
   * percent of the bound, and keeps the sizes few.
   */
  private static final int SIZE_STEP_DIVISOR = 24;

  /**
   * The next cell is close by, so a slightly larger radius usually finds its neighbours in one
   * search.
   */
  private static final double RADIUS_GROWTH = 1.2;

  /** If doubling the radius so often finds too few neighbours, all keys are scanned. */
  private static final int MAX_RADIUS_DOUBLINGS = 9;

  /** Any price gives a true bound, so a sample of the cells is enough to choose one. */
  private static final int SAMPLED_CELLS = 1_000;

  /** This narrows a range of 30 powers of ten to about a thousandth of the price. */
  private static final int PRICE_BISECTIONS = 16;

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
                IntStream.iterate(
                    1, size -> size <= reach, size -> size + 1 + size / SIZE_STEP_DIVISOR),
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
      radius = tries >= MAX_RADIUS_DOUBLINGS || radius == 0 ? Double.POSITIVE_INFINITY : 2 * radius;
      found = tree.within(centre, radius, distances);
    }
    double farthest = Selection.select(distances, found, reach - 1);

    radius = RADIUS_GROWTH * farthest;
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
    int stride = 1 + spreads.size() / SAMPLED_CELLS;
    double high = 1e-300;
    for (double[] spread : spreads) {
      high = Math.max(high, Math.pow(spread[spread.length - 1] * keys.size, 2));
    }
    double low = high * 1e-30;
    for (int step = 0; step < PRICE_BISECTIONS; step++) {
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
