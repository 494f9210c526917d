package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.harness.internal.rivals.Estimator;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;

/**
 * How well an estimator tells heavy keys, and what it says of keys that never came.
 *
 * @param top100Precision of the 100 keys with the highest estimates, the share that are as heavy as
 *     the true 100th; with fewer keys, of all
 * @param meanAbsentEstimate the mean estimate of {@value StreamKeys#ABSENT_KEYS} absent keys
 */
public record KeyMeasures(
    double top100Precision,
    double top1000Precision,
    double meanAbsentEstimate,
    double largestAbsentEstimate) {
  static KeyMeasures of(Estimator estimator, StreamKeys keys) {
    double[] estimates = keys.present().mapToDouble(estimator::estimate).toArray();
    // Equal estimates go by hash, which knows nothing of the counts.
    Comparator<Integer> ascending =
        (one, other) ->
            estimates[one] != estimates[other]
                ? Double.compare(estimates[one], estimates[other])
                : Long.compare(keys.hash(one), keys.hash(other));
    PriorityQueue<Integer> highest = new PriorityQueue<>(ascending);
    for (int key = 0; key < keys.size(); key++) {
      if (highest.size() < 1000 || ascending.compare(key, highest.element()) > 0) {
        highest.add(key);
      }
      if (highest.size() > 1000) {
        highest.remove();
      }
    }
    List<Integer> listed = highest.stream().sorted(ascending.reversed()).toList();
    DoubleSummaryStatistics absent =
        keys.absent().mapToDouble(estimator::estimate).summaryStatistics();
    return new KeyMeasures(
        precision(listed, 100, keys),
        precision(listed, 1000, keys),
        absent.getAverage(),
        absent.getMax());
  }

  private static double precision(List<Integer> listed, int limit, StreamKeys keys) {
    int top = Math.min(limit, keys.size());
    long minCount = keys.count(keys.keyAtRank(top));
    return (double) listed.stream().limit(top).filter(key -> keys.count(key) >= minCount).count()
        / top;
  }
}
