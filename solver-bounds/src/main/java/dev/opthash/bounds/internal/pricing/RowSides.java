package dev.opthash.bounds.internal.pricing;

import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a box knows of its buckets' side of each cardinality row. On the worse side a bucket pays
 * the row's penalty or misses its reward, and that is simply charged.
 *
 * <p>On the better side a bucket holds h ≥ q of the row's keys for a reward, or h ≤ q − 1 to escape
 * a penalty. So adding θ · (q − h), or θ · (h − q + 1), cannot raise its reduced cost for any θ ≥
 * 0. That only moves the prices of those keys, and the right θ makes the relaxation keep to the
 * side. Immutable.
 */
final class RowSides {
  private static final double UNKNOWN = -1;
  private static final double WORSE = -2;

  private final Duals duals;

  /** For each row, one of those two, or θ on the better side. */
  private final double[] sides;

  /** The rows on whose better side the buckets are. */
  final int[] better;

  /** Nothing is known. */
  RowSides(Duals duals) {
    this.duals = duals;
    sides = new double[duals.cardinalities.length];
    Arrays.fill(sides, UNKNOWN);
    better = new int[0];
  }

  private RowSides(RowSides before, int row, double side) {
    duals = before.duals;
    sides = before.sides.clone();
    sides[row] = side;
    better = IntStream.range(0, sides.length).filter(r -> sides[r] >= 0).toArray();
  }

  RowSides worse(int row) {
    return new RowSides(this, row, WORSE);
  }

  RowSides better(int row, double multiplier) {
    return new RowSides(this, row, multiplier);
  }

  boolean isWorse(int row) {
    return sides[row] == WORSE;
  }

  boolean isUnknown(int row) {
    return sides[row] == UNKNOWN;
  }

  double multiplier(int row) {
    return sides[row];
  }

  /**
   * By how many keys a bucket that holds so many is beyond the better side. It is what θ weighs.
   */
  int excess(int row, int held) {
    return duals.rowCosts[row] < 0
        ? duals.cardinalities[row] - held
        : held - duals.cardinalities[row] + 1;
  }

  /**
   * A class's price. One of several keys counts once towards a row's cardinality, so it is never
   * lowered.
   */
  double price(int member) {
    double price = duals.prices[member];
    int[] mentions = duals.mentions(member);
    for (int m = 0; m < mentions.length; m += 2) {
      int r = mentions[m];
      if (sides[r] > 0 && duals.rowCosts[r] < 0) {
        price += sides[r];
      } else if (sides[r] > 0 && duals.keys.copies[member] == 1) {
        price -= sides[r];
      }
    }
    return price;
  }

  /** The terms that do not depend on h, less the rounding that θ brings to sums over these keys. */
  double constant(int keys) {
    double sum = 0;
    double magnitude = 0;
    for (int r : better) {
      sum += sides[r] * excess(r, 0);
      magnitude += 2 * sides[r] * ((double) duals.cardinalities[r] + keys);
    }
    return sum - Rounding.relativeError(duals.keys.roundings() + sides.length) * magnitude;
  }
}
