package dev.opthash.bcd;

import dev.opthash.bounds.internal.keys.Selection;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.internal.ColumnMoments;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Brings a scheme up to b buckets in about n log n steps, whatever the features. It cuts the
 * costliest bucket in two, again and again, as Heckbert's median cut (1982) does. An axis is the
 * count or one feature, and each cut is across the axis that adds most to the bucket's cost. No key
 * is priced against another bucket, so this is far quicker than {@link Greedy}, and rougher.
 */
final class AxisCuts {
  /**
   * A cut at the mean keeps equal keys together, but outliers or rare features may split off only a
   * few keys at a time. So such cuts end once the keys have gone through this many on average.
   */
  private static final int CUTS_PER_KEY = 100;

  /**
   * From then on the smaller side gets at least one in this many keys, so a key has O(log n) more
   * cuts.
   */
  private static final int MAX_IMBALANCE = 6;

  /**
   * The number of the axis of counts. The dense features are from 0, and the sparse ones follow.
   */
  private static final int COUNTS = -1;

  /**
   * So many keys go through cuts however soon the time ends, which takes some hundredths of a
   * second.
   */
  private static final int MIN_WORK = 300_000;

  /**
   * A bucket as a range of {@link #order}, with about what a cut would gain and its widest axis.
   */
  private record Cell(int from, int to, double gain, int axis) {}

  private final SortedKeys keys;
  private final int[] order;
  private final ColumnMoments sparse;
  private final double[] means;
  private final double[] scatters;

  /** The keys that may still go through a cut at the mean. */
  private long spareWork;

  private AxisCuts(SortedKeys keys) {
    this.keys = keys;
    order = new int[keys.size];
    spareWork = (long) CUTS_PER_KEY * keys.size;
    sparse = new ColumnMoments(keys.sparse);
    means = new double[keys.denseDimensions];
    scatters = new double[keys.denseDimensions];
  }

  /** Cuts an assignment's buckets until b are in use, or no cut would gain. */
  static int[] fill(SortedKeys keys, int[] assignment) {
    return fill(keys, assignment, () -> false).assignment();
  }

  /**
   * The same, with the gain of the next cut as the price of a bucket. Once told to stop, it only
   * halves the buckets as they lie, which takes next to no time.
   */
  static Greedy.Result fill(SortedKeys keys, int[] assignment, BooleanSupplier stop) {
    return new AxisCuts(keys).fill(assignment, stop);
  }

  private Greedy.Result fill(int[] assignment, BooleanSupplier stop) {
    PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.gain));
    int filled = 0;
    for (int[] members : Greedy.group(IntStream.range(0, keys.size).toArray(), assignment)) {
      if (members.length > 0) {
        System.arraycopy(members, 0, order, filled, members.length);
        cells.add(measure(filled, filled + members.length));
        filled += members.length;
      }
    }
    long work = 0;
    boolean stopped = false;
    while (cells.size() < keys.buckets && cells.element().gain > 0) {
      Cell cell = cells.remove();
      work += cell.to - cell.from;
      stopped = stopped || (work > MIN_WORK && stop.getAsBoolean());
      int middle = stopped ? (cell.from + cell.to) >>> 1 : cut(cell);
      cells.add(stopped ? halfOf(cell, cell.from, middle) : measure(cell.from, middle));
      cells.add(stopped ? halfOf(cell, middle, cell.to) : measure(middle, cell.to));
    }
    int[] result = new int[keys.size];
    int bucket = 0;
    for (Cell cell : cells) {
      for (int at = cell.from; at < cell.to; at++) {
        result[order[at]] = bucket;
      }
      bucket++;
    }
    return new Greedy.Result(result, Math.max(0, cells.element().gain));
  }

  /** Half of the keys have about a quarter of the pairs. */
  private static Cell halfOf(Cell whole, int from, int to) {
    return new Cell(from, to, to - from < 2 ? 0 : whole.gain / 4, whole.axis);
  }

  /** An axis is as wide as the part of the bucket's cost that comes from it. */
  private Cell measure(int from, int to) {
    double pairWeight = 2 * (1 - keys.lambda) * (to - from);
    double cost = keys.lambda * countError(from, to);
    double widest = cost;
    int axis = COUNTS;
    measureDense(from, to);
    for (int d = 0; d < scatters.length; d++) {
      cost += pairWeight * scatters[d];
      if (pairWeight * scatters[d] > widest) {
        widest = pairWeight * scatters[d];
        axis = d;
      }
    }
    sparse.measure(order, from, to);
    int column = sparse.widest();
    if (column >= 0 && pairWeight * sparse.scatter(column) > widest) {
      axis = keys.denseDimensions + column;
    }
    // A cut saves about half of the cost. It adds a bucket, and up to one bit for each key.
    double bits = keys.bitsPerBucket;
    for (int at = from; at < to; at++) {
      bits += keys.weights[order[at]];
    }
    return new Cell(
        from, to, (cost + pairWeight * sparse.scatter()) / 2 - keys.bitPrice * bits, axis);
  }

  private double countError(int from, int to) {
    long origin = keys.counts[order[from]];
    double sum = 0;
    double weight = 0;
    for (int at = from; at < to; at++) {
      sum += keys.weights[order[at]] * (double) (keys.counts[order[at]] - origin);
      weight += keys.weights[order[at]];
    }
    double error = 0;
    for (int at = from; at < to; at++) {
      error +=
          keys.weights[order[at]]
              * Math.abs((double) (keys.counts[order[at]] - origin) - sum / weight);
    }
    return error;
  }

  /** Features are taken relative to the first key's, so that equal keys have no scatter at all. */
  private void measureDense(int from, int to) {
    int width = keys.denseDimensions;
    int origin = order[from] * width;
    Arrays.fill(means, 0);
    Arrays.fill(scatters, 0);
    for (int at = from; at < to; at++) {
      for (int d = 0; d < width; d++) {
        double value = keys.features[order[at] * width + d] - keys.features[origin + d];
        means[d] += value;
        scatters[d] += value * value;
      }
    }
    for (int d = 0; d < width; d++) {
      scatters[d] -= means[d] * means[d] / (to - from);
    }
  }

  /** Moves the keys below the mean on the cell's axis to its front, and returns where they end. */
  private int cut(Cell cell) {
    int size = cell.to - cell.from;
    int[] members = Arrays.copyOfRange(order, cell.from, cell.to);
    double[] values = new double[size];
    double sum = 0;
    for (int at = 0; at < size; at++) {
      values[at] = difference(members[at], members[0], cell.axis);
      sum += values[at];
    }
    int belowMean = 0;
    for (double value : values) {
      belowMean += value < sum / size ? 1 : 0;
    }
    int least = Math.max(1, size / MAX_IMBALANCE);
    // A cut on a rare feature would spend a whole bucket on a few keys. So a cut is made at the
    // mean only if its smaller side fills half of an average bucket, or if it is balanced.
    int enough = Math.max(1, Math.min(least, keys.size / keys.buckets / 2));
    boolean atMean = Math.min(belowMean, size - belowMean) >= enough && spareWork > 0;
    spareWork -= size;
    int front = atMean ? belowMean : Math.max(least, Math.min(size - least, belowMean));
    double pivot = Selection.select(values.clone(), size, front);
    // Keys at the pivot fill the front after those below it.
    int ties = front;
    for (double value : values) {
      ties -= value < pivot ? 1 : 0;
    }
    int low = cell.from;
    int high = cell.from + front;
    for (int at = 0; at < size; at++) {
      boolean inFront = values[at] < pivot || (values[at] == pivot && ties-- > 0);
      order[inFront ? low++ : high++] = members[at];
    }
    return low;
  }

  private double difference(int key, int other, int axis) {
    int width = keys.denseDimensions;
    if (axis == COUNTS) {
      return (double) (keys.counts[key] - keys.counts[other]);
    }
    return axis < width
        ? keys.features[key * width + axis] - keys.features[other * width + axis]
        : keys.sparse.get(key, axis - width) - keys.sparse.get(other, axis - width);
  }
}
