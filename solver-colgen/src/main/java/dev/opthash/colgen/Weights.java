package dev.opthash.colgen;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.pricing.QuorumRow;
import java.util.LinkedHashMap;
import java.util.Map;

/** A solution of a relaxation: the columns in use, each with its y(S). */
record Weights(Map<Bucket, Double> columns) {
  /** Those of these that are above the least. */
  static Weights above(double least, Map<Bucket, Double> columns) {
    Map<Bucket, Double> kept = new LinkedHashMap<>(columns);
    kept.values().removeIf(weight -> weight <= least);
    return new Weights(kept);
  }

  /** The number of buckets, maybe fractional, that a row counts. */
  double activity(QuorumRow row) {
    double sum = 0;
    for (Map.Entry<Bucket, Double> entry : columns.entrySet()) {
      sum += row.counts(entry.getKey()) ? entry.getValue() : 0;
    }
    return sum;
  }

  /** The distance to the nearest whole number. */
  static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }
}
