package dev.opthash.bounds.internal.pricing;

import java.util.Arrays;

/**
 * A node of the oracle's search: the buckets whose mean count, centre and size lie in some ranges,
 * and whose keys are among some candidates. It belongs to one thread at a time. Its arrays are
 * shared with other boxes, and are replaced rather than changed.
 */
final class Box {
  MeanInterval mean;
  double[] low;
  double[] high;
  int minSize;
  int maxSize;
  Candidates candidates;

  /** No bucket in it has a lower reduced cost. */
  double bound = Double.NEGATIVE_INFINITY;

  /** It is closed once its bound reaches this. */
  double threshold;

  /** The multiplier t that gave its parent's best bound. */
  double balance;

  int depth;

  /** Whether its sizes differ from its parent's. */
  boolean newSizes;

  /** The share of its possible keys that a bucket had to hold when the ranges were last trimmed. */
  double trimmedAt;

  /** All buckets. */
  Box(Duals duals) {
    mean = MeanInterval.ALL;
    low = new double[duals.keys.dimensions];
    high = new double[low.length];
    Arrays.fill(low, Double.NEGATIVE_INFINITY);
    Arrays.fill(high, Double.POSITIVE_INFINITY);
    minSize = 1;
    maxSize = duals.keys.keys;
    candidates = new Candidates(duals);
  }

  private Box(Box parent) {
    mean = parent.mean;
    low = parent.low;
    high = parent.high;
    minSize = parent.minSize;
    maxSize = parent.maxSize;
    candidates = parent.candidates;
    bound = parent.bound;
    balance = parent.balance;
    depth = parent.depth + 1;
    trimmedAt = parent.trimmedAt;
  }

  double middle(int axis) {
    return low[axis] + (high[axis] - low[axis]) / 2;
  }

  /** The farthest that a centre is from the middle, which far from 0 may round to one side. */
  double halfWidth(int axis) {
    return Math.max(middle(axis) - low[axis], high[axis] - middle(axis));
  }

  boolean canHalve(int axis) {
    return middle(axis) > low[axis] && middle(axis) < high[axis];
  }

  /** Cuts its sizes and means to what the candidates allow. False if no bucket is left. */
  boolean fitCandidates() {
    minSize = Math.max(minSize, candidates.forcedKeys);
    maxSize = Math.min(maxSize, candidates.possibleKeys);
    if (minSize > maxSize || candidates.leastRowCost == Double.POSITIVE_INFINITY) {
      return false;
    }
    mean = mean.within(candidates.countOf(0), candidates.countOf(candidates.count - 1));
    return mean.width() >= 0;
  }

  Box halfOfMeans(boolean upper) {
    Box child = new Box(this);
    child.mean = mean.half(upper);
    return child;
  }

  Box halfOfAxis(int axis, boolean upper) {
    Box child = new Box(this);
    if (upper) {
      child.low = low.clone();
      child.low[axis] = middle(axis);
    } else {
      child.high = high.clone();
      child.high[axis] = middle(axis);
    }
    return child;
  }

  Box withSizes(int newMin, int newMax) {
    Box child = new Box(this);
    child.minSize = newMin;
    child.maxSize = newMax;
    child.newSizes = true;
    return child;
  }

  Box with(Candidates fewer) {
    Box child = new Box(this);
    child.candidates = fewer;
    return child;
  }
}
