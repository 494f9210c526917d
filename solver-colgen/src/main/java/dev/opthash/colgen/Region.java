package dev.opthash.colgen;

import java.util.Arrays;

/**
 * A box that holds a bucket's centre. Axis 0 is its mean count, measured from {@code base} so that
 * huge counts keep their low digits, and the other axes are the features that are boxed.
 */
@SuppressWarnings("ArrayRecordComponent")
record Region(long base, double[] low, double[] high) {
  /** The smallest box around these keys, since a centre lies among its keys. */
  static Region around(Instance instance, int[] keys, int boxedFeatures) {
    double[] low = new double[1 + boxedFeatures];
    double[] high = new double[low.length];
    Arrays.fill(low, Double.NEGATIVE_INFINITY);
    Arrays.fill(high, Double.POSITIVE_INFINITY);
    return new Region(instance.counts[keys[0]], low, high).shrunkTo(instance, keys, keys.length);
  }

  Region shrunkTo(Instance instance, int[] keys, int count) {
    double[] newLow = new double[low.length];
    double[] newHigh = new double[low.length];
    for (int axis = 0; axis < low.length; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < count; i++) {
        double value = coordinate(instance, keys[i], axis);
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
      // Counts far from the base were rounded, so their side of the box gives way a little.
      double rounding = axis == 0 && Math.max(-least, most) > 0x1p52 ? 2048 : 0;
      newLow[axis] = Math.max(low[axis], least - rounding);
      newHigh[axis] = Math.min(high[axis], most + rounding);
    }
    return new Region(base, newLow, newHigh);
  }

  double coordinate(Instance instance, int key, int axis) {
    return axis == 0 ? (double) (instance.counts[key] - base) : instance.features[key][axis - 1];
  }

  boolean isEmpty() {
    for (int axis = 0; axis < low.length; axis++) {
      if (low[axis] > high[axis]) {
        return true;
      }
    }
    return false;
  }

  double middle(int axis) {
    return low[axis] + (high[axis] - low[axis]) / 2;
  }

  /** How far a value lies outside the box: negative below it, and 0 within. */
  double outside(double value, int axis) {
    return value < low[axis] ? value - low[axis] : value > high[axis] ? value - high[axis] : 0;
  }

  boolean canHalve(int axis) {
    return middle(axis) > low[axis] && middle(axis) < high[axis];
  }

  Region half(int axis, boolean upper) {
    double[] newLow = low.clone();
    double[] newHigh = high.clone();
    (upper ? newLow : newHigh)[axis] = middle(axis);
    long step = Math.max(0, Math.min((long) newLow[0], Long.MAX_VALUE - base));
    newLow[0] -= (double) step;
    newHigh[0] -= (double) step;
    return new Region(base + step, newLow, newHigh);
  }
}
