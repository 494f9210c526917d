package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.HashedSketch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Every estimator for one stream, each with the settings that it may choose among. */
final class Contestants {
  private static final int[] DEPTHS = {1, 2, 4, 6};

  record Setting(String name, Supplier<Estimator> make) {}

  private final Prefix keys;
  private final byte[][] text;
  private final long[] hashes;
  private final int[] rankOf;
  private final Prefix prefix;
  private final int prefixRows;

  Contestants(Recording stream, int prefixRows, int[] ranked) {
    this.prefixRows = prefixRows;
    keys = stream.totals();
    prefix = stream.prefix(prefixRows);
    text = IntStream.range(0, keys.size()).mapToObj(keys::keyBytes).toArray(byte[][]::new);
    hashes = Stream.of(text).mapToLong(key -> HashedSketch.hash(key, 0, key.length)).toArray();
    rankOf = new int[ranked.length];
    for (int rank = 0; rank < ranked.length; rank++) {
      rankOf[ranked[rank]] = rank;
    }
  }

  /** Keys are numbered by first appearance, so those below this are the prefix's. */
  int seenKeys() {
    return prefix.size();
  }

  Map<String, List<Setting>> at(long memory, Learner learner, boolean paperAccounting) {
    Map<String, List<Setting>> all = new LinkedHashMap<>();
    for (Mode mode : List.of(Mode.HYBRID, Mode.STATIC, Mode.ADAPTIVE)) {
      all.put(Text.words(mode), List.of(ours("", learner.withMemory(memory).withMode(mode))));
    }
    if (paperAccounting) {
      all.put(
          "paper-static",
          DoubleStream.of(0.03, 0.3)
              .mapToObj(
                  c ->
                      ours(
                          "c = " + c,
                          learner.withMemory(memory).withMode(Mode.STATIC).withPaperAccounting(c)))
              .toList());
    }
    all.put("count-min", countMins(memory, false, 0));
    all.put("conservative-count-min", countMins(memory, true, 0));
    // The paper's numbers of heavy keys, and shares of the memory, which often do better.
    all.put(
        "learned-count-min",
        LongStream.of(10, 100, 1000, 10_000, memory / 32, memory / 16, memory * 3 / 32)
            .map(heavy -> Math.min(heavy, keys.size()))
            .filter(heavy -> heavy > 0 && 8 * heavy + 24 <= memory)
            .distinct()
            .boxed()
            .flatMap(heavy -> countMins(memory, false, heavy.intValue()).stream())
            .toList());
    all.put(
        "space-saving",
        List.of(new Setting(memory / 8 + " entries", () -> new SpaceSaving(keys.size(), memory))));
    all.put("datasketches", frequentItems(memory));
    all.put("zero", List.of(new Setting("", Zero::new)));
    return all;
  }

  private List<Setting> countMins(long memory, boolean conservative, int heavy) {
    return IntStream.of(DEPTHS)
        .mapToObj(
            depth ->
                new Setting(
                    "depth " + depth + (heavy == 0 ? "" : ", " + heavy + " heavy keys"),
                    () -> new CountMin(hashes, memory, depth, conservative, rankOf, heavy)))
        .toList();
  }

  /** The largest map that surely fits, and the next, which fits if it happens to be sparse. */
  private List<Setting> frequentItems(long memory) {
    List<Setting> settings = new ArrayList<>();
    double textBytes =
        12
            + IntStream.range(0, text.length)
                .filter(key -> rankOf[key] < memory / 16)
                .map(key -> text[key].length)
                .average()
                .orElse(0);
    // A floor of 1 can only help when every key occurs, so then none need be tried without it.
    long[] floors =
        IntStream.range(0, keys.size()).allMatch(key -> keys.count(key) > 0)
            ? new long[] {1}
            : new long[] {1, 0};
    for (boolean hashed : new boolean[] {true, false}) {
      int fitting =
          Math.max(
              8,
              Integer.highestOneBit(
                  (int) ((double) (memory - 32) / 0.75 / (hashed ? 16 : textBytes))));
      for (int slots : new int[] {fitting, 2 * fitting}) {
        for (boolean lower : new boolean[] {true, false}) {
          for (long floor : floors) {
            settings.add(frequentItems(hashed, slots, lower, floor));
          }
        }
      }
    }
    return settings;
  }

  private Setting frequentItems(boolean hashed, int slots, boolean lower, long floor) {
    return new Setting(
        slots
            + " slots of "
            + (hashed ? "hashes" : "text")
            + (lower ? ", lower bound" : "")
            + (floor > 0 ? ", at least " + floor : ""),
        () ->
            hashed
                ? FrequentItems.ofHashes(hashes, slots, lower, floor)
                : FrequentItems.ofText(keys, slots, lower, floor));
  }

  /** The learner sees a prefix of its own, and nothing else of the stream. */
  private Setting ours(String name, Learner learner) {
    return new Setting(
        name,
        () -> {
          Sketch sketch = learner.learn(prefix);
          return new Estimator() {
            @Override
            public void update(int key, long weight) {
              sketch.update(text[key], 0, text[key].length, weight, keys.features(key));
            }

            @Override
            public double estimate(int key) {
              return sketch.estimate(text[key], keys.features(key));
            }

            @Override
            public long bytes() {
              return sketch.info().bytes();
            }

            @Override
            public int firstRow() {
              return prefixRows;
            }
          };
        });
  }

  private static final class Zero implements Estimator {
    @Override
    public void update(int key, long weight) {}

    @Override
    public double estimate(int key) {
      return 0;
    }

    @Override
    public long bytes() {
      return 0;
    }
  }
}
