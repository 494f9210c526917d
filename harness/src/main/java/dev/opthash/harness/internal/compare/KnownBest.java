package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Solution;
import java.math.BigDecimal;

/** The least objective that was known for an instance before the study, as it was written down. */
record KnownBest(double objective) {
  /** A short number, such as 11, is more likely exact than rounded. */
  private static final double MAX_ROUNDING_SHARE = 1e-3;

  /**
   * How far the true objective may be from the written one: half a unit of its last digit. Without
   * this, the proof of 282.2514 would contradict a table that says 282.251.
   */
  private double rounding() {
    int decimals = Math.max(0, BigDecimal.valueOf(objective).stripTrailingZeros().scale());
    return Math.min(0.5 * Math.pow(10, -decimals), MAX_ROUNDING_SHARE * objective)
        + Solution.TOLERANCE * objective;
  }

  boolean agreesWith(double value) {
    return Math.abs(value - objective) <= rounding();
  }

  boolean isAbove(double value) {
    return value < objective - rounding();
  }

  boolean isBelow(double value) {
    return value > objective + rounding();
  }
}
