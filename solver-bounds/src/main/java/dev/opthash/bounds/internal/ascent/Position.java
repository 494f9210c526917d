package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.Hints;
import dev.opthash.solver.SolveContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The state of an ascent: the price of each class, the price of a bucket, and the weights of the
 * pool's columns. It converts to and from {@link Hints}, which pass that state to the next stage of
 * a chain, and which have a price for each key.
 */
@SuppressWarnings("ArrayRecordComponent")
record Position(double[] prices, double bucketPrice, Map<Bucket, Double> weights) {
  /**
   * A price is what a key or a bucket changes in the objective, so it is about a scheme's whole
   * cost at most. A weight is at most the number of buckets. An ascent that has not settled may be
   * beyond both, but from this many times as much, it would be quicker to start afresh.
   */
  private static final double MAX_EXCESS = 10;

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

  /**
   * The chain's hints. Any backend may have left them, so they are passed over unless they fit the
   * problem.
   *
   * @param cost that of a known scheme
   */
  static Optional<Position> hinted(SolveContext context, KeyClasses keys, double cost) {
    return context.hints().filter(hints -> fit(hints, keys, cost)).map(hints -> of(hints, keys));
  }

  private static boolean fit(Hints hints, KeyClasses keys, double cost) {
    double[] prices = hints.prices();
    return prices.length == keys.keys
        && DoubleStream.concat(DoubleStream.of(prices), DoubleStream.of(hints.bucketPrice()))
            .allMatch(price -> Math.abs(price) <= MAX_EXCESS * cost)
        && hints.columns().stream()
            .noneMatch(column -> column.weight() > MAX_EXCESS * keys.buckets);
  }

  private static Position of(Hints hints, KeyClasses keys) {
    double[] byKey = hints.prices();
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
    return new Position(prices, hints.bucketPrice(), weights);
  }
}
