package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.internal.Rounding;

/**
 * Shrinks a {@link Box} without losing its bucket of least reduced cost. It drops the keys that
 * cannot be in that bucket, fixes keys by their reduced costs, and narrows the range of centres.
 * Not thread-safe.
 */
final class BoxReduction {

  /**
   * Trimming takes a selection along every axis. So it is repeated only once the ratio of the least
   * size to the possible keys has grown by this factor.
   */
  private static final double TRIM_AGAIN = 1.3;

  /** For fewer keys, the lowest and the highest do nearly as well as averages. */
  private static final int MIN_TO_AVERAGE = 4;

  /**
   * Dropping candidates copies all their arrays. That is done only if it affects more than one
   * candidate in this many.
   */
  private static final int WORTH_COPYING = 8;

  private final KeyClasses keys;
  private final FeatureCosts features;
  private final CheapestKeys cheapest;
  private final double error;
  private final double[] offsets;
  private final int[] min;
  private final int[] max;

  BoxReduction(KeyClasses keys, FeatureCosts features) {
    this.keys = keys;
    this.features = features;
    cheapest = new CheapestKeys(keys.size);
    error = Rounding.relativeError(keys.roundings());
    offsets = new double[keys.size];
    min = new int[keys.size];
    max = new int[keys.size];
  }

  /**
   * Drops the keys that the best bucket cannot hold, since it would be better still without them. A
   * key that leaves saves its pairs. If it is D from the mean of c keys, it also saves at least 2D
   * / c of error: the mean moves by D / (c − 1) towards the keys on its other side, and the error
   * is twice their distances. False if no bucket is left.
   *
   * @param depth keeps the buckets that are within this of the best too
   */
  boolean dropUnprofitable(Box box, double depth) {
    Candidates candidates = box.candidates;
    features.measureLeastPairCosts(box);
    double perCount = 2 * keys.lambda / box.maxSize * (1 - error);
    int dropped = 0;
    for (int at = 0; at < candidates.count; at++) {
      long count = candidates.countOf(at);
      double over = box.mean.fromHigh(count);
      double under = -box.mean.fromLow(count);
      double saving = features.slopes[at] + perCount * (over > 0 ? over : under > 0 ? under : 0);
      boolean unprofitable = saving > candidates.duals.maxWorth[candidates.classes[at]] + depth;
      if (unprofitable && candidates.min[at] > 0) {
        return false;
      }
      max[at] = unprofitable ? 0 : candidates.max[at];
      dropped += unprofitable ? 1 : 0;
    }
    if (dropped > candidates.count / WORTH_COPYING) {
      box.candidates = candidates.limited(candidates.min, max);
    }
    return box.fitCandidates();
  }

  /** Fixes copies by their reduced costs, and says whether the box has changed. */
  boolean fix(Box box, BoxRelaxation relaxation, double deficit) {
    Candidates candidates = box.candidates;
    if (relaxation.fix(candidates, deficit, min, max) <= candidates.count / WORTH_COPYING) {
      return false;
    }
    box.candidates = candidates.limited(min, max);
    return true;
  }

  /**
   * Along each axis, a centre lies between the averages of the lowest and of the highest keys, as
   * many as the smallest bucket has. False if no centre is left.
   */
  boolean trim(Box box) {
    Candidates candidates = box.candidates;
    double share = (double) box.minSize / candidates.possibleKeys;
    if (share < TRIM_AGAIN * box.trimmedAt) {
      return true;
    }
    box.trimmedAt = share;
    box.low = box.low.clone();
    box.high = box.high.clone();
    for (int axis = 0; axis < keys.dimensions; axis++) {
      box.low[axis] = Math.max(box.low[axis], leastAverage(box, axis, 1));
      box.high[axis] = Math.min(box.high[axis], -leastAverage(box, axis, -1));
      if (box.low[axis] > box.high[axis]) {
        return false;
      }
    }
    return true;
  }

  /** Sums distances from the lowest key, which are all positive, and rounds down. */
  private double leastAverage(Box box, int axis, int sign) {
    Candidates candidates = box.candidates;
    double[] values = candidates.features[axis];
    double lowest = Double.POSITIVE_INFINITY;
    for (int at = 0; at < candidates.count; at++) {
      lowest = sign * values[at] < lowest ? sign * values[at] : lowest;
    }
    if (box.minSize < MIN_TO_AVERAGE) {
      return lowest;
    }
    for (int at = 0; at < candidates.count; at++) {
      offsets[at] = sign * values[at] - lowest;
    }
    double sum = cheapest.sum(offsets, candidates.max, candidates.count, box.minSize, offsets[0]);
    return Math.max(lowest, Math.nextDown(lowest + sum / box.minSize * (1 - error)));
  }
}
