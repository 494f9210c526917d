package dev.opthash.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.Sketch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Keys that turn heavy only after the summary has filled with others. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class LateRisersTest {
  private static final int RISERS = 10;

  /** 5,000 keys with the counts 100,000 / rank, at 4 KB. */
  private static final byte[] STALE = stale();

  private static byte[] stale() {
    Prefix prefix = new Prefix();
    IntStream.rangeClosed(1, 5000).forEach(rank -> prefix.add("old" + rank, 100_000 / rank));
    return new Learner().withMemory(4000).learn(prefix).toBytes();
  }

  private static String hot(long seed, int number) {
    return "hot " + seed + " " + number;
  }

  private static void assertNineInTenAreClose(Sketch sketch, Map<String, Long> truth) {
    List<String> off =
        truth.keySet().stream()
            .filter(key -> Math.abs(sketch.estimate(key) / truth.get(key) - 1) > 0.3)
            .map(key -> key + " reads " + sketch.estimate(key) + " for " + truth.get(key))
            .toList();
    assertThat(off).hasSizeLessThanOrEqualTo(truth.size() / 10);
    truth.forEach((key, count) -> assertThat(sketch.upperBound(key)).isGreaterThanOrEqualTo(count));
  }

  private static Map<String, Long> risers(long seed, long count) {
    return IntStream.range(0, RISERS)
        .boxed()
        .collect(Collectors.toMap(number -> hot(seed, number), number -> count));
  }

  /** Each riser is one row in 200, and every other key comes once. */
  @Property(tries = 4, seed = "1")
  void amongKeysThatNeverReturn(@ForAll long seed, @ForAll boolean weighted) {
    Sketch sketch = Sketch.fromBytes(STALE);
    int weight = weighted ? 20 : 1;
    String[] hot =
        IntStream.range(0, RISERS).mapToObj(number -> hot(seed, number)).toArray(String[]::new);
    for (int row = 0; row < 2_000_000 / weight; row++) {
      if (row % 200 < RISERS) {
        sketch.update(hot[row % 200], weight);
      } else {
        sketch.update(seed + row, weight);
      }
    }
    assertNineInTenAreClose(sketch, risers(seed, 10_000));
  }

  @Property(tries = 4, seed = "2")
  void inAThousandSmallShards(@ForAll long seed, @ForAll boolean noisy) {
    Sketch sketch = Sketch.fromBytes(STALE);
    for (int part = 0; part < 1000; part++) {
      Sketch shard = sketch.shard();
      for (int number = 0; number < RISERS; number++) {
        shard.update(hot(seed, number), 50);
      }
      for (int row = 0; noisy && row < 200; row++) {
        shard.update(seed + 200L * part + row);
      }
      sketch.merge(shard);
    }
    assertNineInTenAreClose(sketch, risers(seed, 50_000));
    assertThat(sketch.estimate("never seen")).isLessThan(100);
  }

  private static String logUniform(String start, SplittableRandom random) {
    return start + (int) Math.pow(200_000, random.nextDouble());
  }

  @Property(tries = 2, seed = "3")
  void whenAllKeysChange(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Prefix prefix = new Prefix();
    IntStream.range(0, 200_000).forEach(row -> prefix.add(logUniform("old", random)));
    List<Sketch> sketches =
        Stream.of(4_000, 120_000)
            .map(bytes -> new Learner().withMemory(bytes).learn(prefix))
            .toList();
    String[] rows =
        Stream.generate(() -> logUniform("new", random)).limit(1_000_000).toArray(String[]::new);
    Map<String, Long> top = new HashMap<>();
    IntStream.rangeClosed(1, 100).forEach(rank -> top.put("new" + rank, 0L));
    Stream.of(rows).forEach(key -> top.computeIfPresent(key, (same, count) -> count + 1));
    for (Sketch sketch : sketches) {
      sketch.updateAll(rows);
      assertNineInTenAreClose(sketch, top);
    }
  }

  @Property(tries = 2, seed = "4")
  void anAbsentKeyHardlyEverReadsAsHeavy(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Prefix prefix = new Prefix();
    IntStream.range(0, 100).forEach(row -> prefix.add(logUniform("old", random)));
    Sketch sketch = new Learner().withMemory(1000).learn(prefix);
    IntStream.range(0, 400_000).forEach(row -> sketch.update(logUniform("new", random)));
    double[] absent = sketch.estimateAll(LongStream.range(0, 500_000).toArray());
    assertThat(DoubleStream.of(absent).filter(estimate -> estimate >= 300).count()).isLessThan(25);
  }
}
