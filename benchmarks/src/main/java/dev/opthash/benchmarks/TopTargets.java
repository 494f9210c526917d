package dev.opthash.benchmarks;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.TopKey;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.datasketches.common.ArrayOfStringsSerDe;
import org.apache.datasketches.frequencies.ErrorType;
import org.apache.datasketches.frequencies.ItemsSketch;

/** How many of the true top keys a sketch lists, with its names inside 30 KB. */
final class TopTargets {
  private static final int MEMORY = 30_000;
  private static final int TOP = 100;
  private static final int DECAYED_TOP = 20;

  private record Row(String day, String key, long weight) {}

  private TopTargets() {}

  static void measure(Results results, List<Path> streams, List<Path> dailyTables) {
    stream(results, "gcide", rows(Stream.of(Data.gcidePairs())));
    for (Path file : streams) {
      stream(results, file.getFileName().toString(), rows(Data.text(file).lines()));
    }
    for (Path file : dailyTables) {
      List<Row> rows =
          Data.text(file)
              .lines()
              .skip(1)
              .map(line -> line.split("\t", -1))
              .map(cells -> new Row(cells[0], cells[1], Long.parseLong(cells[2])))
              .toList();
      stream(results, file.getFileName().toString(), rows);
      int worst = worstDay(rows);
      results.fact(
          file.getFileName() + ", top 20 with a halving each day",
          worst + " on the worst day",
          "at least 18",
          worst >= 18);
    }
  }

  private static List<Row> rows(Stream<String> keys) {
    return keys.map(key -> new Row("", key, 1)).toList();
  }

  private static void stream(Results results, String name, List<Row> rows) {
    Map<String, Double> exact = new HashMap<>();
    rows.forEach(row -> exact.merge(row.key(), (double) row.weight(), Double::sum));
    List<Row> first = rows.subList(0, rows.size() / 2);
    List<Row> second = rows.subList(rows.size() / 2, rows.size());
    int slots = slotsThatFit(rows);
    Sketch merged = ours(first);
    merged.merge(ours(second));
    row(
        results,
        name + ", top 100",
        found(ours(rows), exact, TOP),
        found(theirs(rows, slots), exact),
        0);
    row(
        results,
        name + ", from two halves",
        found(merged, exact, TOP),
        found(theirs(first, slots).merge(theirs(second, slots)), exact),
        1);
  }

  private static void row(Results results, String work, int ours, int theirs, int less) {
    results.counts(work, ours, "DataSketches ItemsSketch", theirs, Math.max(98, theirs) - less);
  }

  private static Sketch ours(List<Row> rows) {
    Sketch sketch = Sketch.create(MEMORY, TOP);
    rows.forEach(row -> sketch.update(row.key(), row.weight()));
    return sketch;
  }

  private static ItemsSketch<String> theirs(List<Row> rows, int slots) {
    ItemsSketch<String> sketch = new ItemsSketch<>(slots);
    rows.forEach(row -> sketch.update(row.key(), row.weight()));
    return sketch;
  }

  /** The most slots with which its serialised size is within the memory when it first fills. */
  private static int slotsThatFit(List<Row> rows) {
    for (int slots = 1 << 13; ; slots /= 2) {
      ItemsSketch<String> sketch = new ItemsSketch<>(slots);
      for (int at = 0;
          at < rows.size() && sketch.getNumActiveItems() < sketch.getMaximumMapCapacity();
          at++) {
        sketch.update(rows.get(at).key());
      }
      if (sketch.toByteArray(new ArrayOfStringsSerDe()).length <= MEMORY) {
        return slots;
      }
    }
  }

  private static int found(ItemsSketch<String> sketch, Map<String, Double> exact) {
    return found(
        Stream.of(sketch.getFrequentItems(0, ErrorType.NO_FALSE_NEGATIVES))
            .map(ItemsSketch.Row::getItem),
        exact,
        TOP);
  }

  private static int found(Sketch sketch, Map<String, Double> exact, int top) {
    return found(sketch.top(top).stream().map(TopKey::key), exact, top);
  }

  /** A key that ties with the last of the true top is right too. */
  private static int found(Stream<String> listed, Map<String, Double> exact, int top) {
    double least =
        exact.values().stream()
            .sorted(Comparator.reverseOrder())
            .limit(top)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    return (int) listed.limit(top).filter(key -> exact.getOrDefault(key, 0.0) >= least).count();
  }

  private static int worstDay(List<Row> rows) {
    Sketch sketch = Sketch.create(MEMORY, DECAYED_TOP);
    Map<String, Double> exact = new HashMap<>();
    int worst = DECAYED_TOP;
    for (List<Row> day :
        rows.stream()
            .collect(Collectors.groupingBy(Row::day, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      for (Row row : day) {
        sketch.update(row.key(), row.weight());
        exact.merge(row.key(), (double) row.weight(), Double::sum);
      }
      sketch.decay(0.5);
      exact.replaceAll((key, count) -> count / 2);
      worst = Math.min(worst, found(sketch, exact, DECAYED_TOP));
    }
    return worst;
  }
}
