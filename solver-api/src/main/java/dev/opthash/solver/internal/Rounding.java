package dev.opthash.solver.internal;

/**
 * Allowances that keep a lower bound true in floating point.
 *
 * <p>Each operation on doubles errs by at most u = 2⁻⁵³ of its result. So a sum whose terms each
 * pass through at most k operations errs by at most ku / (1 − ku) ≤ 2ku times the sum of the terms'
 * magnitudes. That is small beside the result unless the terms cancel, which is why the allowance
 * is taken from the magnitudes and never from the result.
 */
public final class Rounding {
  /** Twice the unit roundoff u, which is what one operation is charged. */
  public static final double EPSILON = Math.ulp(1.0);

  /**
   * The relative error of a cost in a MILP model. A squared distance in d dimensions takes d + 2
   * roundings and its weight takes 2 more, so this is enough for a million dimensions.
   */
  public static final double COST_ERROR = 0x1p-33;

  private Rounding() {}

  /** The relative error 2ku of k operations, with two more for applying the allowance itself. */
  public static double relativeError(long operations) {
    return (double) (operations + 2) * EPSILON;
  }

  /**
   * A number that the exact value of a computed sum is not below.
   *
   * @param magnitude the sum of the absolute values of its terms
   * @param operations the most that any term passed through
   */
  public static double below(double computed, double magnitude, long operations) {
    // Under MIN_NORMAL, doubles err by a fixed amount and not by a share.
    return computed
        - relativeError(operations) * magnitude
        - (double) operations * Double.MIN_NORMAL;
  }

  /** The greatest double that is not above a whole number of 0 or more. */
  public static double down(long value) {
    int lostBits = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(value) - 53);
    return (double) (value >>> lostBits << lostBits);
  }
}
