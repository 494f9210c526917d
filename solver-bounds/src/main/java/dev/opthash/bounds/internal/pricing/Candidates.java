package dev.opthash.bounds.internal.pricing;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The classes that the buckets of a {@link Box} may hold, in rising order. Each has a least and a
 * greatest number of copies. Every bucket of the box holds the least number, so those copies are
 * called forced, and the others free. The data is in parallel arrays, so that the JVM can use
 * vector instructions on it. Immutable.
 */
final class Candidates {
  final Duals duals;
  final int count;
  final int[] classes;
  final int[] min;
  final int[] max;
  final int[] free;

  /** The same as doubles, which saves converting them in the innermost loop. */
  final double[] freeWeights;

  final double[] prices;

  /** By dimension, then by candidate. */
  final double[][] features;

  final int forcedKeys;
  final int possibleKeys;

  /**
   * The least that cardinality rows can add to a reduced cost: sure penalties and possible rewards.
   */
  final double leastRowCost;

  /** How much more they could add. */
  final double undecidedRowCost;

  /** How many of each row's keys are forced, and how many are possible. */
  final int[] surelyHeld;

  final int[] possiblyHeld;

  final RowSides sides;

  /** Every key. */
  Candidates(Duals duals) {
    this(
        duals,
        IntStream.range(0, duals.keys.size).toArray(),
        new int[duals.keys.size],
        duals.keys.copies,
        duals.prices,
        duals.keys.features,
        new RowSides(duals));
  }

  private Candidates(
      Duals duals,
      int[] classes,
      int[] min,
      int[] max,
      double[] prices,
      double[][] features,
      RowSides sides) {
    this.sides = sides;
    this.duals = duals;
    this.classes = classes;
    this.min = min;
    this.max = max;
    this.prices = prices;
    this.features = features;
    count = classes.length;
    free = new int[count];
    freeWeights = new double[count];
    int forced = 0;
    int possible = 0;
    for (int at = 0; at < count; at++) {
      free[at] = max[at] - min[at];
      freeWeights[at] = free[at];
      forced += min[at];
      possible += max[at];
    }
    forcedKeys = forced;
    possibleKeys = possible;
    surelyHeld = duals.held(classes, min, forced == 0 ? 0 : count);
    possiblyHeld = duals.held(classes, max, count);
    double rowCost = sides.constant(possible);
    double undecided = 0;
    for (int r = 0; r < surelyHeld.length; r++) {
      boolean reward = duals.rowCosts[r] < 0;
      boolean sure = surelyHeld[r] >= duals.cardinalities[r];
      boolean reachable = possiblyHeld[r] >= duals.cardinalities[r];
      if (sides.isWorse(r)) {
        rowCost += reward ? 0 : duals.rowCosts[r];
      } else if (!sides.isUnknown(r) && (reward ? !reachable : sure)) {
        rowCost = Double.POSITIVE_INFINITY;
      } else if (reachable) {
        rowCost += sure || reward ? duals.rowCosts[r] : 0;
        undecided += sure || !sides.isUnknown(r) ? 0 : Math.abs(duals.rowCosts[r]);
      }
    }
    leastRowCost = rowCost;
    undecidedRowCost = undecided;
  }

  long countOf(int at) {
    return duals.keys.counts[classes[at]];
  }

  /** The same with new limits for one candidate. */
  Candidates limited(int at, int newMin, int newMax) {
    int[] leasts = min.clone();
    int[] mosts = max.clone();
    leasts[at] = newMin;
    mosts[at] = newMax;
    return new Candidates(duals, classes, leasts, mosts, prices, features, sides);
  }

  /** The same for buckets on these sides of the rows. */
  Candidates on(RowSides newSides) {
    double[] moved = prices;
    if (newSides.better.length > 0) {
      moved = new double[count];
      Arrays.setAll(moved, at -> newSides.price(classes[at]));
    }
    return new Candidates(duals, classes, min, max, moved, features, newSides);
  }

  /** The same at prices that are lowered by these discounts. */
  Candidates discounted(Discounts discounts) {
    double[] lowered = null;
    for (int at = 0; at < count; at++) {
      double discount = discounts.of(classes[at]);
      if (discount > 0 && sides.price(classes[at]) - discount < prices[at]) {
        lowered = lowered == null ? prices.clone() : lowered;
        lowered[at] = sides.price(classes[at]) - discount;
      }
    }
    return lowered == null
        ? this
        : new Candidates(duals, classes, min, max, lowered, features, sides);
  }

  /** The same for buckets that hold none of a row's keys, of which none may be forced. */
  Candidates avoiding(int row) {
    int[] mosts = max.clone();
    for (int at = 0; at < count; at++) {
      int[] mentions = duals.mentions(classes[at]);
      for (int m = 0; m < mentions.length; m += 2) {
        mosts[at] = mentions[m] == row ? Math.min(mosts[at], mentions[m + 1] - 1) : mosts[at];
      }
    }
    return limited(min, mosts);
  }

  /** The same with new limits, and without the candidates that are left no copies. */
  Candidates limited(int[] leasts, int[] mosts) {
    int[] kept = new int[count + 1];
    int size = 0;
    for (int at = 0; at < count; at++) {
      kept[size] = at;
      size += Integer.signum(mosts[at]);
    }
    double[][] keptFeatures = new double[features.length][];
    for (int d = 0; d < features.length; d++) {
      keptFeatures[d] = gather(features[d], kept, size);
    }
    return new Candidates(
        duals,
        gather(classes, kept, size),
        gather(leasts, kept, size),
        gather(mosts, kept, size),
        gather(prices, kept, size),
        keptFeatures,
        sides);
  }

  private static int[] gather(int[] values, int[] kept, int size) {
    int[] gathered = new int[size];
    for (int at = 0; at < size; at++) {
      gathered[at] = values[kept[at]];
    }
    return gathered;
  }

  private static double[] gather(double[] values, int[] kept, int size) {
    double[] gathered = new double[size];
    for (int at = 0; at < size; at++) {
      gathered[at] = values[kept[at]];
    }
    return gathered;
  }
}
