package dev.opthash.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.ConcurrentSketch;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.TopKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinearModeTest {
  /** How a sketch gets its layout. */
  enum Origin {
    CREATED,
    REHEARSED,
    SHARED_BUCKETS
  }

  private record Update(String key, long weight) {}

  private static final Map<Origin, Sketch> SKETCHES = new EnumMap<>(Origin.class);

  private static List<String> zipf(long seed, int rows, String stem) {
    return new Random(seed).doubles(rows).mapToObj(u -> stem + (int) Math.pow(5_000, u)).toList();
  }

  private static Prefix prefix(List<String> keys) {
    Prefix prefix = new Prefix();
    keys.forEach(prefix::add);
    return prefix;
  }

  private static Learner learner(long bytes) {
    return new Learner().withMemory(bytes).withMode(Mode.LINEAR);
  }

  private static synchronized Sketch empty(Origin origin) {
    return SKETCHES
        .computeIfAbsent(
            origin,
            unused ->
                switch (origin) {
                  case CREATED -> Sketch.create(2_000, 0, Mode.LINEAR);
                  case REHEARSED -> learner(2_000).learn(prefix(zipf(0, 3_000, "k")));
                  case SHARED_BUCKETS ->
                      learner(2_000).withRatio(0.3).learn(prefix(zipf(0, 3_000, "k")));
                })
        .shard();
  }

  /** With {@code wide}, some weights are far past 2³². */
  private static List<Update> updates(long seed, boolean wide) {
    Random random = new Random(seed);
    return zipf(seed, 1_500, "k").stream()
        .map(
            key ->
                new Update(
                    key,
                    wide && random.nextInt(40) == 0
                        ? random.nextLong(1L << 40)
                        : random.nextInt(9)))
        .toList();
  }

  private static Sketch counted(Origin origin, List<Update> updates) {
    Sketch sketch = empty(origin);
    updates.forEach(update -> sketch.update(update.key, update.weight));
    return sketch;
  }

  private static void assertSame(Sketch sketch, Sketch expected) {
    assertThat(sketch.toBytes()).isEqualTo(expected.toBytes());
    Sketch loaded = Sketch.fromBytes(expected.toBytes());
    for (int key = 0; key < 300; key++) {
      assertThat(sketch.estimate("k" + key)).isEqualTo(loaded.estimate("k" + key));
    }
  }

  @Property(tries = 60, seed = "1")
  void anyOrderAndAnySplitGiveOneSketch(
      @ForAll long seed, @ForAll Origin origin, @ForAll boolean wide) {
    List<Update> updates = new ArrayList<>(updates(seed, wide));
    Sketch whole = counted(origin, updates);
    Random random = new Random(seed);
    Collections.shuffle(updates, random);
    assertSame(counted(origin, updates), whole);
    int cut = random.nextInt(updates.size());
    Sketch merged = counted(origin, updates.subList(cut, updates.size()));
    merged.merge(counted(origin, updates.subList(0, cut)));
    assertSame(merged, whole);
  }

  @Property(tries = 60, seed = "2")
  void addingAndSubtractingRestoresIt(
      @ForAll long seed, @ForAll Origin origin, @ForAll boolean wide) {
    Sketch before = counted(origin, updates(seed, false));
    List<Update> passing = updates(seed + 1, wide);
    Sketch byWeights = before.copy();
    passing.forEach(update -> byWeights.update(update.key, update.weight));
    Sketch bySketch = byWeights.copy();
    passing.forEach(update -> byWeights.update(update.key, -update.weight));
    bySketch.subtract(counted(origin, passing));
    assertSame(byWeights, before);
    assertSame(bySketch, before);
    bySketch.subtract(bySketch);
    assertSame(bySketch, empty(origin));
  }

  @Property(tries = 60, seed = "3")
  void theBoundIsNeverBelowTheCount(
      @ForAll long seed, @ForAll Origin origin, @ForAll boolean wide, @ForAll boolean decays) {
    List<Update> updates = updates(seed, wide);
    Sketch sketch = counted(origin, updates);
    Map<String, Double> counts = new HashMap<>();
    for (int at = 0; at < updates.size(); at++) {
      Update update = updates.get(at);
      if (at % 3 == 0) {
        sketch.update(update.key, -update.weight);
      } else {
        counts.merge(update.key, (double) update.weight, Double::sum);
      }
    }
    for (int step = 0; decays && step < 5; step++) {
      sketch.decay(0.75);
      counts.replaceAll((key, count) -> 0.75 * count);
    }
    Sketch loaded = Sketch.fromBytes(sketch.toBytes());
    counts.forEach(
        (key, count) ->
            assertThat((double) loaded.upperBound(key))
                .isGreaterThanOrEqualTo(count)
                .isGreaterThanOrEqualTo(loaded.estimate(key)));
  }

  @Property(tries = 12, seed = "4")
  void theBoundKeepsItsStatedGuarantee(@ForAll long seed, @ForAll Origin origin) {
    List<String> keys = zipf(seed, 20_000, "k");
    Sketch sketch = empty(origin);
    keys.forEach(sketch::update);
    Prefix counts = prefix(keys);
    double allowed = sketch.info().epsilon().orElseThrow() * (double) sketch.total();
    long beyond =
        IntStream.range(0, counts.size())
            .filter(
                key -> (double) (sketch.upperBound(counts.key(key)) - counts.count(key)) > allowed)
            .count();
    assertThat(sketch.info().epsilon().orElseThrow()).isLessThan(0.25);
    assertThat((double) beyond / counts.size()).isLessThan(sketch.info().delta().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource(Origin.class)
  void aSubtractionBelowZeroChangesNothing(Origin origin) {
    Sketch sketch = counted(origin, updates(1, false));
    byte[] before = sketch.toBytes();
    for (String key : List.of("k1", "k4000", "absent")) {
      for (long weight : new long[] {-1 - sketch.upperBound(key), Long.MIN_VALUE}) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> sketch.update(key, weight))
            .withMessageContaining("more than was added");
      }
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.subtract(counted(origin, updates(2, false))))
        .withMessageContaining("never added");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.subtract(Sketch.create(2_000)))
        .withMessageContaining("different schemes");
    assertThat(sketch.toBytes()).isEqualTo(before);
  }

  @Test
  void otherModesRefuseAndNameThisOne() {
    Sketch hybrid = Sketch.create(1_000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hybrid.update("a", -1))
        .withMessageContainingAll("negative", "linear mode");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hybrid.subtract(hybrid.shard()))
        .withMessageContaining("linear mode");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sketch.create(1_000, 0, Mode.STATIC))
        .withMessageContaining("has to be learned");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> learner(9_000).withClassifier(Classifier.CART).learn(prefix(List.of("a"))))
        .withMessageContaining("takes no classifier");
  }

  @Test
  void everySizeKeepsToItsBudget() {
    Prefix prefix = prefix(zipf(0, 500, "k"));
    for (int bytes = 256; bytes < 9_000; bytes += 1 + bytes / 9) {
      int top = bytes / 500;
      for (Sketch sketch :
          List.of(
              Sketch.create(bytes, top, Mode.LINEAR), learner(bytes).withTop(top).learn(prefix))) {
        assertThat(Sketch.fromBytes(sketch.toBytes()).toBytes().length)
            .isBetween(bytes - 16, bytes)
            .isEqualTo((int) sketch.info().bytes());
      }
    }
  }

  @Test
  void aLightKeyErrsFarLessThanItsBound() {
    List<String> keys = zipf(1, 100_000, "k");
    Sketch sketch = empty(Origin.REHEARSED);
    keys.forEach(sketch::update);
    Prefix counts = prefix(keys);
    double error =
        IntStream.range(0, counts.size())
            .mapToDouble(
                key -> Math.abs(sketch.estimate(counts.key(key)) - (double) counts.count(key)))
            .sum();
    long slack =
        IntStream.range(0, counts.size())
            .mapToLong(key -> sketch.upperBound(counts.key(key)) - counts.count(key))
            .sum();
    assertThat(20 * error).isLessThan((double) slack);
  }

  @Test
  void theTopFollowsAWindowAndHasNoKeyThatOnlySharesCounters() {
    Sketch window = Sketch.create(6_000, 10, Mode.LINEAR);
    Sketch old = window.shard();
    zipf(1, 200_000, "old").forEach(old::update);
    window.merge(old);
    assertThat(window.top(5))
        .extracting(TopKey::key)
        .containsExactly("old1", "old2", "old3", "old4", "old5");
    window.subtract(old);
    zipf(2, 20_000, "new").forEach(window::update);
    assertThat(window.top(3)).extracting(TopKey::key).containsExactly("new1", "new2", "new3");

    Sketch narrow = Sketch.create(1_200, 4, Mode.LINEAR);
    IntStream.rangeClosed(1, 4).forEach(key -> narrow.update("heavy" + key, 1_000_000L * key));
    IntStream.range(0, 2_000_000).forEach(narrow::update);
    assertThat(narrow.top(4))
        .extracting(TopKey::key)
        .containsExactly("heavy4", "heavy3", "heavy2", "heavy1");
  }

  @Test
  void threadsMayAddAndSubtractAtOnce() {
    List<Update> updates = updates(1, false);
    ConcurrentSketch shared = ConcurrentSketch.of(empty(Origin.REHEARSED), 8);
    updates.parallelStream().forEach(update -> shared.update(update.key, 3 * update.weight));
    updates.parallelStream().forEach(update -> shared.update(update.key, -update.weight));
    Sketch once = counted(Origin.REHEARSED, updates);
    shared.subtract(once);
    assertSame(shared.snapshot(), once);
    assertThat(shared.estimate("k900")).isEqualTo(once.estimate("k900"));
  }

  @Test
  void kryoKeepsIt() {
    Sketch sketch = counted(Origin.REHEARSED, updates(1, true));
    Output out = new Output(64, -1);
    new Kryo().writeObject(out, sketch);
    assertSame(new Kryo().readObject(new Input(out.toBytes()), Sketch.class), sketch);
  }

  @ParameterizedTest
  @EnumSource(names = {"STATIC", "ADAPTIVE", "LINEAR"})
  void aTableIsStaleOnlyOnceTheStreamHasDrifted(Mode mode) {
    Sketch sketch =
        Sketch.fromBytes(
            learner(4_000).withMode(mode).learn(prefix(zipf(0, 10_000, "k"))).toBytes());
    zipf(1, 100_000, "k").forEach(sketch::update);
    assertThat(sketch.info().stale()).isFalse();
    double before = sketch.info().unstoredShare();
    zipf(2, 110_000, "new").forEach(sketch::update);
    assertThat(sketch.info().unstoredShare()).isCloseTo((before + 1) / 2, within(0.01));
    assertThat(sketch.info().stale()).isTrue();
  }

  @Test
  void epsilonCoversWhatDecaysAddToTheBound() {
    Sketch sketch = Sketch.create(120_000, 0, Mode.LINEAR);
    sketch.update("a", 1_000);
    IntStream.range(0, 100).forEach(step -> sketch.decay(0.99));
    assertThat((double) sketch.upperBound("absent"))
        .isPositive()
        .isLessThanOrEqualTo(sketch.info().epsilon().orElseThrow() * (double) sketch.total());
  }
}
