package dev.opthash.sketch;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Seeded streams for tests. */
final class Zipf {
  private Zipf() {}

  /** Key k has a share of about 1 / k. */
  static List<String> stream(long seed, int rows, int keys) {
    return new Random(seed)
        .doubles(rows)
        .mapToObj(draw -> "key " + (long) Math.pow(keys, draw))
        .toList();
  }

  static Map<String, Long> counts(List<String> stream) {
    return stream.stream().collect(Collectors.groupingBy(key -> key, Collectors.counting()));
  }

  static List<String> heaviest(List<String> stream, int keys) {
    return counts(stream).entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(keys)
        .map(Map.Entry::getKey)
        .toList();
  }
}
