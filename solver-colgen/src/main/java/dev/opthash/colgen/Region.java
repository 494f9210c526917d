package dev.opthash.colgen;

import java.util.Arrays;

/**
 * A box that holds a bucket's centre. Axis 0 is its mean count, measured from {@code base} so that
 * huge counts keep their low digits, and the other axes are the features that are boxed.
 */
@SuppressWarnings("ArrayRecordComponent")
record Region(long base, double[] low, double[] high) {
  /** From here on, not every whole number is a double. */
  private static final double LEAST_INEXACT = 0x1p53;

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
      double rounding =
          axis == 0 && Math.max(-least, most) >= LEAST_INEXACT
              ? Math.ulp(Math.max(-least, most))
              : 0;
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

  /** The same for a key's count. Where that had to be rounded, it is taken to be the nearer. */
  double outsideOfMeans(Instance instance, int key) {
    double count = coordinate(instance, key, 0);
    double outside = outside(count, 0);
    if (Math.abs(count) < LEAST_INEXACT) {
      return outside;
    }
    return Math.copySign(Math.max(0, Math.abs(outside) - Math.ulp(count)), outside);
  }

  boolean canHalve(int axis) {
    return middle(axis) > low[axis] && middle(axis) < high[axis];
  }

  Region half(int axis, boolean upper) {
    double[] newLow = low.clone();
    double[] newHigh = high.clone();
    (upper ? newLow : newHigh)[axis] = middle(axis);
    // The base moves up to the box, which is exact for its low side, and may round its high side.
    long whole = Math.max(0, (long) newLow[0]);
    long step = Math.min(whole, Long.MAX_VALUE - base);
    newLow[0] -= (double) whole;
    double rounding = step > 0 && newHigh[0] >= LEAST_INEXACT ? Math.ulp(newHigh[0]) : 0;
    newHigh[0] = newHigh[0] - (double) step + rounding;
    return new Region(base + step, newLow, newHigh);
  }
}
