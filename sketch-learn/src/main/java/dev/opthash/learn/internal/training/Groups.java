package dev.opthash.learn.internal.training;

import static java.util.Objects.requireNonNull;

import dev.opthash.learn.internal.layout.KeyCounts;
import dev.opthash.sketch.internal.counting.Layout;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The labels that a classifier learns. With few buckets each is a label, as in the paper. Many are
 * pooled into bands of like mean, which keeps the model small and gives each label examples enough.
 * Keys that were too light to store have a label of their own.
 */
final class Groups {
  /** The label of each key of the prefix. */
  final int[] labelOf;

  /** For each label, some of its counters, which stand for all. */
  final int[][] counters;

  Groups(Layout layout, KeyCounts keys, int maxLabels, int countersPerLabel) {
    int[] counterOf =
        IntStream.range(0, keys.size()).map(key -> layout.counterOf(keys.hashes()[key])).toArray();
    Map<Integer, DoubleSummaryStatistics> buckets = new TreeMap<>();
    for (int key = 0; key < keys.size(); key++) {
      if (counterOf[key] >= 0) {
        buckets
            .computeIfAbsent(counterOf[key], counter -> new DoubleSummaryStatistics())
            .accept((double) keys.counts()[key]);
      }
    }
    List<List<Integer>> bands = bands(buckets, maxLabels - 1);
    Map<Integer, Integer> labels = new HashMap<>();
    counters = new int[bands.size() + 1][0];
    for (int label = 0; label < bands.size(); label++) {
      List<Integer> band = bands.get(label);
      for (int counter : band) {
        labels.put(counter, label);
      }
      int kept = Math.min(countersPerLabel, band.size());
      counters[label] =
          IntStream.range(0, kept)
              .map(at -> band.get((int) ((at + 0.5) * band.size() / kept)))
              .toArray();
    }
    labelOf =
        IntStream.of(counterOf)
            .map(counter -> counter >= 0 ? requireNonNull(labels.get(counter)) : bands.size())
            .toArray();
  }

  /** The narrowest bands, on the scale of log count, that are few enough. */
  private static List<List<Integer>> bands(
      Map<Integer, DoubleSummaryStatistics> buckets, int maxGroups) {
    ToDoubleFunction<Integer> level =
        counter -> Math.log(1 + requireNonNull(buckets.get(counter)).getAverage());
    List<Integer> rising =
        buckets.keySet().stream().sorted(Comparator.comparingDouble(level)).toList();
    if (rising.size() <= maxGroups) {
      return rising.stream().map(List::of).toList();
    }
    for (double width = 0.5; ; width *= 1.2) {
      double step = width;
      Map<Integer, List<Integer>> bands =
          rising.stream()
              .collect(
                  Collectors.groupingBy(
                      counter -> (int) (level.applyAsDouble(counter) / step),
                      TreeMap::new,
                      Collectors.toList()));
      if (bands.size() <= maxGroups) {
        return List.copyOf(bands.values());
      }
    }
  }
}
