package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.Hints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where an ascent stands, by class, and the way to and from the chain's {@link Hints}, which are by
 * key.
 */
@SuppressWarnings("ArrayRecordComponent")
record Position(double[] prices, double bucketPrice, Map<Bucket, Double> weights) {
  Hints toHints(KeyClasses keys) {
    double[] byKey = new double[keys.keys];
    int[] keyOfClass = new int[keys.size];
    for (int key = 0; key < keys.keys; key++) {
      byKey[key] = prices[keys.classOfKey(key)];
      keyOfClass[keys.classOfKey(key)] = key;
    }
    List<Hints.Column> columns = new ArrayList<>();
    weights.forEach(
        (bucket, weight) ->
            columns.add(
                new Hints.Column(
                    IntStream.of(bucket.classes).map(member -> keyOfClass[member]).toArray(),
                    bucket.copies,
                    weight)));
    return new Hints(byKey, bucketPrice, columns);
  }

  /** Any backend may have left the hints, so what does not fit the problem is passed over. */
  static Optional<Position> of(Hints hints, KeyClasses keys) {
    double[] byKey = hints.prices();
    if (byKey.length != keys.keys
        || !DoubleStream.concat(DoubleStream.of(byKey), DoubleStream.of(hints.bucketPrice()))
            .allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    double[] prices = new double[keys.size];
    for (int key = 0; key < keys.keys; key++) {
      prices[keys.classOfKey(key)] += byKey[key] / keys.copies[keys.classOfKey(key)];
    }
    BucketStatistics statistics = new BucketStatistics(keys);
    Map<Bucket, Double> weights = new LinkedHashMap<>();
    for (Hints.Column column : hints.columns()) {
      int[] members = column.keys();
      int[] copies = column.copies();
      Map<Integer, Long> held = new TreeMap<>();
      for (int at = 0; at < members.length; at++) {
        if (members[at] >= 0 && members[at] < keys.keys && copies[at] > 0) {
          held.merge(keys.classOfKey(members[at]), (long) copies[at], Long::sum);
        }
      }
      held.forEach(
          (member, number) ->
              statistics.append(member, (int) Math.min(number, keys.copies[member])));
      double weight = column.weight() > 0 ? Math.min(column.weight(), keys.buckets) : 0;
      weights.merge(statistics.finish(), weight, Double::sum);
    }
    return Optional.of(new Position(prices, hints.bucketPrice(), weights));
  }
}
