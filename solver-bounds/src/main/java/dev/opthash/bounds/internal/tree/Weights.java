package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A solution of a relaxation: the columns in use, each with its y(S). */
public record Weights(Map<Bucket, Double> columns) {
  /** Those of these that are above the least. */
  public static Weights above(double least, Map<Bucket, Double> columns) {
    Map<Bucket, Double> kept = new LinkedHashMap<>(columns);
    kept.values().removeIf(weight -> weight <= least);
    return new Weights(kept);
  }

  /** The number of buckets, maybe fractional, that a row counts. */
  double activity(CardinalityRow row) {
    double sum = 0;
    for (Map.Entry<Bucket, Double> entry : columns.entrySet()) {
      sum += row.counts(entry.getKey()) ? entry.getValue() : 0;
    }
    return sum;
  }

  /** For each class, the columns that hold any of its keys. */
  List<List<Map.Entry<Bucket, Double>>> holders(KeyClasses keys) {
    List<List<Map.Entry<Bucket, Double>>> holders =
        Stream.<List<Map.Entry<Bucket, Double>>>generate(ArrayList::new).limit(keys.size).toList();
    for (Map.Entry<Bucket, Double> entry : columns.entrySet()) {
      IntStream.of(entry.getKey().classes).forEach(member -> holders.get(member).add(entry));
    }
    return holders;
  }

  /** The distance to the nearest whole number. */
  static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }
}
