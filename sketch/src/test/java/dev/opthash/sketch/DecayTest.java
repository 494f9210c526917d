package dev.opthash.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.opthash.solver.Problem;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DecayTest {
  private static Sketch staticSketch() {
    return Sketch.of(
        List.of("key 1", "key 2", "key 3"),
        Problem.builder(0, 0, 0).buckets(2).build().scheme(0, 1, 1));
  }

  @Property(tries = 60, seed = "1")
  void upperBoundsHoldForTheExactProducts(@ForAll long seed) {
    Random random = new Random(seed);
    Sketch sketch =
        random.nextInt(4) == 0 ? staticSketch() : Sketch.create(256 << random.nextInt(7));
    Map<String, BigDecimal> exact = new HashMap<>();
    int heaviest = random.nextBoolean() ? 2 : 50;
    for (int day = 0; day < 8; day++) {
      Sketch part = random.nextBoolean() ? sketch : sketch.shard();
      for (String key : Zipf.stream(random.nextLong(), 200, 500)) {
        long weight = 1 + (1L << random.nextInt(heaviest)) / 2;
        part.update(key, weight);
        exact.merge(key, BigDecimal.valueOf(weight), BigDecimal::add);
      }
      double factor = new double[] {0.5, 0.9, 0.1, 1e-5, 0.999}[random.nextInt(5)];
      sketch.decay(factor);
      if (part != sketch) {
        part.decay(factor);
        sketch.merge(part);
      }
      exact.replaceAll((key, count) -> count.multiply(new BigDecimal(factor)));
      Sketch loaded = Sketch.fromBytes(sketch.toBytes());
      assertThat(exact.entrySet())
          .allMatch(
              key ->
                  key.getValue().compareTo(BigDecimal.valueOf(loaded.upperBound(key.getKey())))
                      <= 0);
      sketch = loaded;
    }
  }

  @Example
  void aShareOfTheOnesSurvivesAndAllEndAtLast() {
    Sketch sketch = Sketch.create(100_000);
    IntStream.range(0, 2_000).forEach(sketch::update);
    sketch.decay(0.3);
    assertThat(IntStream.range(0, 2_000).filter(key -> sketch.estimate(key) == 1).count())
        .isBetween(599L, 601L);
    assertThat(sketch.total()).isBetween(599L, 601L);

    Sketch idle = Sketch.create(256);
    idle.update("a", 3);
    IntStream.range(0, 2_000).forEach(day -> idle.decay(0.99));
    assertThat(idle.estimate("a")).isZero();
    assertThat(idle.total()).isZero();
  }

  @Example
  void evenCountsHalveExactlyOneChangesNothingAndZeroEmpties() {
    Sketch sketch = Sketch.create(2_000, 2);
    sketch.update("a", Long.MAX_VALUE - 7);
    sketch.update("b", 6);
    byte[] before = sketch.toBytes();
    sketch.decay(1);
    assertThat(sketch.toBytes()).isEqualTo(before);
    sketch.decay(0.5);
    assertThat(sketch.upperBound("a")).isEqualTo((1L << 62) - 4);
    assertThat(sketch.top(2).get(1)).hasToString("b=3.0");
    Zipf.stream(1, 5_000, 5_000).forEach(sketch::update);
    sketch.decay(0);
    assertThat(sketch.upperBound("a")).isZero();
    assertThat(sketch.info().summaryEntries()).isZero();
    assertThat(sketch.top(2)).isEmpty();
  }

  @Example
  void theTopFollowsRecentTraffic() {
    Sketch sketch = Sketch.create(4_000, 5);
    for (int day = 0; day < 10; day++) {
      sketch.decay(0.25);
      for (String key : Zipf.stream(day, 10_000, 5_000)) {
        sketch.update(day + key);
      }
      assertThat(sketch.top(2))
          .extracting(TopKey::key)
          .containsExactly(day + "key 1", day + "key 2");
    }
  }

  @Example
  void aStaticSketchMovesToVersionTwoAndStillTakesItsShards() {
    Sketch sketch = staticSketch();
    Sketch shard = sketch.shard();
    sketch.update("key 1", 10);
    shard.update("key 1", 2);
    sketch.decay(0.5);
    sketch.merge(shard);
    assertThat(sketch.estimate("key 1")).isEqualTo(7);
    assertThat(sketch.info().formatVersion()).isEqualTo(2);
    assertThat(sketch.info().bytes())
        .isEqualTo(sketch.toBytes().length)
        .isEqualTo(shard.info().bytes() + 8);
  }

  @Example
  void aRefusalChangesNothing() throws IOException {
    for (String mode : List.of("adaptive-cart", "hybrid")) {
      Path file = Path.of("src/test/resources/version1", mode + ".sketch");
      Sketch sketch = Sketch.load(file);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> sketch.decay(0.5))
          .withMessageContaining("cannot decay");
      assertThat(sketch.toBytes()).isEqualTo(Files.readAllBytes(file));
    }
    for (double factor : new double[] {-0.1, 1.01, Double.NaN}) {
      assertThatIllegalArgumentException().isThrownBy(() -> Sketch.create(256).decay(factor));
    }
  }
}
