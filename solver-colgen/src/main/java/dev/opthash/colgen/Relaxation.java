package dev.opthash.colgen;

import java.util.Map;

/**
 * A solution of the master.
 *
 * @param support the columns in use, and how much of each
 */
record Relaxation(double objective, Map<Column, Double> support, Prices prices) {
  /** The number of buckets, maybe fractional, that a rule counts. */
  double activity(Rule rule) {
    double sum = 0;
    for (Map.Entry<Column, Double> entry : support.entrySet()) {
      sum += rule.counts(entry.getKey()) ? entry.getValue() : 0;
    }
    return sum;
  }

  /** The distance to the nearest whole number. */
  static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }
}
