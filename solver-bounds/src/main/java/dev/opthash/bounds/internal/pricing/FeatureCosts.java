package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;

/**
 * The similarity error's part of a box's bound. It splits that cost among the keys, so that every
 * bucket of c keys in the {@link Box} costs at least
 *
 * <pre>forced + c · Σ over its keys of slopes + Σ over its free keys of pairs</pre>
 *
 * <p>There are two ways to do so. Below, w = 2(1 − λ).
 *
 * <p><b>By the centre.</b> A bucket with the centre μ costs w · c · Σ ‖x − μ‖², which is a sum over
 * the axes. Along one axis, let p be the middle of the box and h its half width. Then Σ (x − μ)² =
 * Σ (x − p)² − c(μ − p)², and |μ − p| ≤ h. So each key may be charged (x − p)² − h², which is too
 * low by h² at most. In a wide box that charge is mostly negative, so each key is charged its
 * squared distance to the box instead.
 *
 * <p><b>By pairs.</b> With many features, it takes more boxes to tell small buckets apart than
 * there are such buckets. There, every pair that includes a forced key is priced exactly. If the
 * bucket has j other free keys, a free key is also charged half the cost of its pairs with its j
 * nearest neighbours.
 *
 * <p>Every share is lowered by the most that rounding could raise it, here and in later sums. Not
 * thread-safe.
 */
final class FeatureCosts {
  /** An axis is wide if it loses more than this share of {@link Duals#scale}. */
  private static final double WIDE = 0.25;

  /**
   * The number of subsets grows exponentially with the size, so larger buckets are never bounded by
   * pairs.
   */
  private static final int MAX_SIZE_BY_PAIRS = 40;

  private final KeyClasses keys;
  private final NearestKeys nearest;
  private final double error;
  private final int[] members;

  /** The largest bucket that is bounded by pairs, or 0. */
  final int maxByPairs;

  final double[] slopes;
  final double[] pairs;
  double forced;
  boolean byPairs;

  /** Whether any axis is wide, and about what all of them take off the bound. */
  boolean wide;

  double centreLoss;

  FeatureCosts(KeyClasses keys, NearestKeys nearest) {
    this.keys = keys;
    this.nearest = nearest;
    error = Rounding.relativeError(2 * keys.roundings());
    // Boxes grow exponentially with the features, and subsets with the bucket's size. Pairs are the
    // cheaper bound up to about this size.
    int breakEven = 2 * Math.max(0, keys.dimensions - 2);
    maxByPairs = Math.min(nearest.maxSize, Math.min(MAX_SIZE_BY_PAIRS, breakEven));
    slopes = new double[keys.size];
    pairs = new double[keys.size];
    members = new int[keys.size + 1];
  }

  /** About what the box's width along an axis takes off its bound. */
  double loss(Box box, int axis) {
    return keys.pairWeight * box.minSize * box.maxSize * box.halfWidth(axis) * box.halfWidth(axis);
  }

  private boolean isWide(Box box, int axis) {
    return loss(box, axis) > WIDE * box.candidates.duals.scale();
  }

  /** Computes the shares. */
  void measure(Box box) {
    Candidates candidates = box.candidates;
    byPairs = box.maxSize <= maxByPairs;
    forced = 0;
    wide = false;
    centreLoss = 0;
    Arrays.fill(slopes, 0, candidates.count, 0);
    if (byPairs) {
      measurePairs(box);
      return;
    }
    double radius = 0;
    for (int axis = 0; axis < keys.dimensions; axis++) {
      centreLoss += loss(box, axis);
      if (isWide(box, axis)) {
        wide = true;
        addOutside(candidates.features[axis], box.low[axis], box.high[axis], candidates.count);
      } else {
        Partition.addSquares(
            candidates.features[axis], box.middle(axis), 1, slopes, candidates.count);
        radius += box.halfWidth(axis) * box.halfWidth(axis);
      }
    }
    double weight = keys.pairWeight * (1 - error);
    double discount = keys.pairWeight * (1 + error) * radius;
    for (int at = 0; at < candidates.count; at++) {
      slopes[at] = weight * slopes[at] - discount;
    }
  }

  /**
   * Shares that ignore the box's centres: half of each key's pairs with its nearest neighbours.
   * Their average distance only grows with the size. False if there is no table of them.
   */
  boolean measureNeighbours(Box box) {
    int size = Math.min(box.minSize, nearest.maxSize);
    byPairs = false;
    forced = 0;
    double weight = keys.pairWeight * (1 - error) / 2;
    for (int at = 0; at < box.candidates.count && size > 0; at++) {
      slopes[at] = weight * nearest.distances(box.candidates.classes[at], size - 1) / size;
    }
    return size > 0;
  }

  /**
   * Writes for each axis how much more a bucket really costs than its keys are charged.
   *
   * @param chosen its copies of each candidate
   */
  void undercharges(Box box, int[] chosen, double[] losses) {
    Candidates candidates = box.candidates;
    int count = 0;
    double size = 0;
    for (int at = 0; at < candidates.count; at++) {
      members[count] = at;
      count += Integer.signum(chosen[at]);
      size += chosen[at];
    }
    for (int axis = 0; axis < keys.dimensions; axis++) {
      double[] values = candidates.features[axis];
      double middle = box.middle(axis);
      double half = box.halfWidth(axis);
      double sum = 0;
      double squares = 0;
      for (int member = 0; member < count; member++) {
        sum += chosen[members[member]] * (values[members[member]] - middle);
      }
      if (isWide(box, axis)) {
        for (int member = 0; member < count; member++) {
          double offset = Math.abs(values[members[member]] - middle);
          double outside = Math.max(0, offset - half);
          squares += chosen[members[member]] * (offset * offset - outside * outside);
        }
      } else {
        squares = size * half * half;
      }
      losses[axis] = keys.pairWeight * (size * squares - sum * sum);
    }
  }

  private void measurePairs(Box box) {
    Candidates candidates = box.candidates;
    Arrays.fill(pairs, 0, candidates.count, 0);
    double weight = keys.pairWeight * (1 - error);
    for (int at = 0; at < candidates.count; at++) {
      if (candidates.min[at] > 0) {
        // So far, the sums hold the pairs with the forced keys before this one.
        forced += candidates.min[at] * pairs[at];
        for (double[] axis : candidates.features) {
          Partition.addSquares(
              axis, axis[at], weight * candidates.min[at], pairs, candidates.count);
        }
      }
    }
    int others = Math.max(0, box.minSize - candidates.forcedKeys - 1);
    for (int at = 0; at < candidates.count; at++) {
      pairs[at] += weight / 2 * nearest.distances(candidates.classes[at], others);
    }
  }

  /** Leaves in {@link #slopes} the least that each key's pairs cost any bucket in the box. */
  void measureLeastPairCosts(Box box) {
    Candidates candidates = box.candidates;
    Arrays.fill(slopes, 0, candidates.count, 0);
    for (int axis = 0; axis < keys.dimensions; axis++) {
      addOutside(candidates.features[axis], box.low[axis], box.high[axis], candidates.count);
    }
    double weight = keys.pairWeight * (1 - error);
    int others = Math.min(box.minSize, nearest.maxSize) - 1;
    for (int at = 0; at < candidates.count; at++) {
      slopes[at] *= weight * box.minSize;
    }
    for (int at = 0; at < candidates.count && others > 0; at++) {
      slopes[at] = Math.max(slopes[at], weight * nearest.distances(candidates.classes[at], others));
    }
  }

  private void addOutside(double[] axis, double low, double high, int count) {
    double[] sums = slopes;
    for (int at = 0; at < count; at++) {
      // Twice the distance to the range, with no branch. One term is exactly 0, so none cancel.
      double under = low - axis[at];
      double over = axis[at] - high;
      double outside = (under + Math.abs(under)) + (over + Math.abs(over));
      sums[at] += outside * outside * 0.25;
    }
  }
}
