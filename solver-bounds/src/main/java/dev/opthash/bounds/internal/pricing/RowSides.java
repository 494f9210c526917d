package dev.opthash.bounds.internal.pricing;

import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Records, for each {@link CardinalityRow}, whether the buckets of a {@link Box} are counted by
 * that row. A row counts a bucket that holds h ≥ q of its keys, where q is its cardinality. The
 * row's dual value then adds a penalty or a reward to the bucket's reduced cost. So a row splits
 * the buckets into a worse side and a better side, and the oracle may branch on that.
 *
 * <p>On the worse side, a bucket pays the penalty or misses the reward, which is a constant.
 *
 * <p>On the better side, a bucket must have h ≥ q to earn a reward, or h ≤ q − 1 to escape a
 * penalty. That constraint is relaxed with a Lagrange multiplier θ ≥ 0, by adding θ · (q − h) or θ
 * · (h − q + 1) to the reduced cost. The added term is never positive on the better side, so the
 * bound stays true. It is linear in h, so it only changes the prices of the row's keys. Immutable.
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
   * The term that θ multiplies, for a bucket that holds h of the row's keys: q − h for a reward,
   * and h − q + 1 for a penalty. It is positive only if the bucket is not on the better side.
   */
  int excess(int row, int held) {
    return duals.rowCosts[row] < 0
        ? duals.cardinalities[row] - held
        : held - duals.cardinalities[row] + 1;
  }

  /**
   * A class's price with the multipliers' terms. A row counts only one copy of a class, while a
   * price is paid for every copy. So the price of a class with several keys is never lowered, as
   * that could raise the bound too far.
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
