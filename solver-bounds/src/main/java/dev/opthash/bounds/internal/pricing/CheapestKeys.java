package dev.opthash.bounds.internal.pricing;

import dev.opthash.solver.internal.Rounding;

/**
 * Sums the costs of the k cheapest keys, where each cost is shared by a given number of equal keys.
 * Not thread-safe.
 */
final class CheapestKeys {

  /**
   * Each step is one pass over the costs. After this many, an exact selection is no slower than
   * going on.
   */
  private static final int NEWTON_STEPS = 4;

  /**
   * Newton's method treats the costs as a smooth distribution, which does not fit fewer keys than
   * this.
   */
  private static final int FEW_KEYS = 3;

  /**
   * Towards the cheap end, costs thin out about exponentially. The scale of that tail is taken to
   * be this many times the average shortfall.
   */
  private static final double TAIL_SCALE = 1.2;

  private final double[] values;
  private final int[] weights;
  private long draw;

  /** The cost of the dearest of them. */
  double dearest;

  CheapestKeys(int capacity) {
    values = new double[capacity + 1];
    weights = new int[capacity + 1];
  }

  /**
   * The sum of their costs, by quickselect. Its passes have no branches, since random data would
   * mispredict half of them.
   *
   * @param wanted no more than there are; if 0, {@link #dearest} becomes the least cost
   * @param guess the first pivot, best near the dearest
   */
  double sum(double[] costs, int[] keys, int count, int wanted, double guess) {
    double[] from = costs;
    int[] fromKeys = keys;
    int length = count;
    int left = Math.max(1, wanted);
    double sum = 0;
    double pivot = guess;
    draw = count;
    while (true) {
      int below = 0;
      int above = 0;
      int all = 0;
      double sumBelow = 0;
      for (int at = 0; at < length; at++) {
        int number = fromKeys[at];
        int lower = number & -isBelow(from[at], pivot);
        below += lower;
        sumBelow += lower * from[at];
        above += number & -isBelow(pivot, from[at]);
        all += number;
      }
      int kept = 0;
      if (below >= left) {
        for (int at = 0; at < length; at++) {
          double value = from[at];
          weights[kept] = fromKeys[at];
          values[kept] = value;
          kept += isBelow(value, pivot);
        }
      } else if (all - above >= left) {
        dearest = pivot;
        return wanted == 0 ? 0 : sum + sumBelow + (left - below) * pivot;
      } else {
        sum += sumBelow + (all - above - below) * pivot;
        left -= all - above;
        for (int at = 0; at < length; at++) {
          double value = from[at];
          weights[kept] = fromKeys[at];
          values[kept] = value;
          kept += isBelow(pivot, value);
        }
      }
      from = values;
      fromKeys = weights;
      length = kept;
      pivot = pivot(length, (double) left / (below >= left ? below : above));
    }
  }

  /**
   * A lower bound on that sum, for the free keys of candidates, which is about {@code slack} below
   * it at worst. For any ν, the wanted keys cost at least ν each less all that costs fall short of
   * ν, and with equality if ν is the dearest. So a few steps of Newton's method on ν often save the
   * selection.
   */
  double leastSum(double[] costs, Candidates candidates, int wanted, double guess, double slack) {
    double[] keys = candidates.freeWeights;
    int[] wholeKeys = candidates.free;
    int count = candidates.count;
    double level = guess;
    for (int step = 0; step < NEWTON_STEPS && wanted >= FEW_KEYS && slack > 0; step++) {
      // Two sums, so that each addition need not wait for the last.
      int below = 0;
      double shortfall = 0;
      double more = 0;
      int at = 0;
      for (; at < count - 1; at += 2) {
        double first = level - costs[at];
        double second = level - costs[at + 1];
        below += wholeKeys[at] & (int) ~(Double.doubleToRawLongBits(first) >> 63);
        below += wholeKeys[at + 1] & (int) ~(Double.doubleToRawLongBits(second) >> 63);
        shortfall += keys[at] * (first + Math.abs(first));
        more += keys[at + 1] * (second + Math.abs(second));
      }
      if (at < count && costs[at] <= level) {
        below += wholeKeys[at];
        shortfall += keys[at] * 2 * (level - costs[at]);
      }
      shortfall = (shortfall + more) / 2;
      if (!(shortfall > 0)) {
        break;
      }

      // The fraction is close to the logarithm of wanted / below.
      double move =
          TAIL_SCALE * shortfall / below * (2.0 * (wanted - below) / ((double) wanted + below));
      if (move * (wanted - below) / 2 <= slack) {
        dearest = level;
        return Rounding.below(
            wanted * level - shortfall, wanted * Math.abs(level) + shortfall, count + 4L);
      }
      level += move;
    }
    return sum(costs, wholeKeys, count, wanted, level);
  }

  /** 1 if the first is less, and else 0. Adding 0.0 turns −0.0 into 0.0. */
  private static int isBelow(double first, double second) {
    return (int) (Double.doubleToRawLongBits(first - second + 0.0) >>> 63);
  }

  /** The least, middle or greatest of three samples, whichever is nearest to the wanted share. */
  private double pivot(int length, double share) {
    draw = draw * 6364136223846793005L + 1442695040888963407L;
    double first = values[(int) (((draw >>> 48) * length) >>> 16)];
    double second = values[(int) ((((draw >>> 32) & 0xFFFF) * length) >>> 16)];
    double third = values[(int) ((((draw >>> 16) & 0xFFFF) * length) >>> 16)];
    double least = Math.min(first, second);
    double greatest = Math.max(first, second);
    if (share < 0.25) {
      return Math.min(least, third);
    }
    return share > 0.75 ? Math.max(greatest, third) : Math.max(least, Math.min(greatest, third));
  }
}
