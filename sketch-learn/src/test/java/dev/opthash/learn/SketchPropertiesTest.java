package dev.opthash.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SketchPropertiesTest {
  private static Sketch learned(Mode mode, long memory, long seed) {
    return Streams.learner(mode, memory).learn(Streams.prefix(Streams.rows(seed, 2000, 0)));
  }

  private static void checkBounds(Sketch sketch, long seed, List<Streams.Row> later) {
    Prefix truth =
        Streams.prefix(
            Stream.concat(Streams.rows(seed, 2000, 0).stream(), later.stream()).toList());
    assertThat(sketch.total())
        .isEqualTo(IntStream.range(0, truth.size()).mapToLong(truth::count).sum());
    for (int key = 0; key < truth.size(); key++) {
      long bound = sketch.upperBound(truth.key(key));
      assertThat(bound).isGreaterThanOrEqualTo(truth.count(key));
      assertThat(sketch.estimate(truth.key(key)))
          .isNotNegative()
          .isEqualTo(sketch.estimate(truth.keyBytes(key)));
    }
  }

  @Property(tries = 60, seed = "1")
  void aLoadedSketchAnswersAndCountsAsTheOriginal(
      @ForAll long seed, @ForAll Mode mode, @ForAll @IntRange(min = 250, max = 6000) int memory) {
    List<Streams.Row> first = Streams.rows(seed, 4000, 40);
    List<Streams.Row> second = Streams.rows(seed, 4000, 900);
    Sketch original = Streams.counted(learned(mode, memory, seed), first);
    Sketch loaded = Sketch.fromBytes(original.toBytes());
    assertThat(second).allMatch(row -> loaded.estimate(row.key()) == original.estimate(row.key()));
    assertThat(Streams.counted(loaded, second).toBytes())
        .isEqualTo(Streams.counted(original, second).toBytes());
    assertThat(second).allMatch(row -> loaded.estimate(row.key()) == original.estimate(row.key()));
    checkBounds(loaded, seed, Stream.concat(first.stream(), second.stream()).toList());
  }

  @Property(tries = 80, seed = "2")
  void shardsKeepTheirPromises(
      @ForAll long seed, @ForAll boolean hybrid, @ForAll @IntRange(min = 1, max = 9) int parts) {
    Sketch merged = learned(hybrid ? Mode.HYBRID : Mode.STATIC, 1500, seed);
    Sketch single = Sketch.fromBytes(merged.toBytes());
    List<Streams.Row> all = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      List<Streams.Row> rows = Streams.rows(seed, 6000, 100 * (part % 3));
      all.addAll(rows);
      merged.merge(Sketch.fromBytes(Streams.counted(merged.shard(), rows).toBytes()));
    }
    checkBounds(Sketch.fromBytes(merged.toBytes()), seed, all);
    if (!hybrid) {
      assertThat(merged.toBytes()).isEqualTo(Streams.counted(single, all).toBytes());
    }
  }

  /** A sketch that keeps names never takes the short cut of {@code StaticUpdates}. */
  @Property(tries = 20, seed = "4")
  void staticUpdatesCountAlikeWithAndWithoutNames(@ForAll long seed) {
    Prefix prefix = Streams.prefix(Streams.rows(seed, 500, 0));
    int size = prefix.size();
    Learner learner =
        new Learner()
            .withMode(Mode.STATIC)
            .withScheme(
                IntStream.range(0, size).mapToObj(prefix::key).toList(),
                prefix.problem().buckets(size).build().scheme(IntStream.range(0, size).toArray()));
    List<Streams.Row> rows = Streams.rows(seed, 60_000, 3);
    Sketch plain = Streams.counted(learner.learn(prefix), rows);
    Sketch named = Streams.counted(learner.withTop(5).learn(prefix), rows);
    assertThat(plain.total()).isEqualTo(named.total());
    assertThat(rows)
        .allMatch(row -> plain.estimate(row.key()) == named.estimate(row.key()))
        .allMatch(row -> plain.upperBound(row.key()) == named.upperBound(row.key()));
  }

  @Property(tries = 40, seed = "3")
  void theBudgetBoundsTheFileAndTheLiveArrays(
      @ForAll long seed,
      @ForAll Mode mode,
      @ForAll Classifier classifier,
      @ForAll @IntRange(min = 1000, max = 9000) int memory)
      throws ReflectiveOperationException {
    Learner learner =
        Streams.learner(mode, memory)
            .withClassifier(mode == Mode.LINEAR ? Classifier.NONE : classifier);
    Sketch sketch =
        (seed % 2 == 0 ? learner : learner.withRatio(0.3))
            .learn(Streams.prefix(Streams.rows(5 * (seed / 5), 300, 0)));
    Streams.counted(sketch, Streams.rows(0, 3000, 50))
        .update("heavy", (1L << 32) - 1 - sketch.total());
    assertThat((long) sketch.toBytes().length)
        .isEqualTo(sketch.info().bytes())
        .isLessThanOrEqualTo(memory);
    assertThat(arrayBytes(sketch, Collections.newSetFromMap(new IdentityHashMap<>())))
        .isBetween(1L, sketch.info().bytes());
    assertThat(sketch.info().widened()).isFalse();
  }

  private static long arrayBytes(Object object, Set<Object> seen)
      throws ReflectiveOperationException {
    if (object == null || object instanceof Enum || !seen.add(object)) {
      return 0;
    }
    Class<?> type = object.getClass();
    long bytes = 0;
    if (object instanceof Object[] elements) {
      for (Object element : elements) {
        bytes += arrayBytes(element, seen);
      }
    } else if (type.isArray()) {
      bytes =
          Array.getLength(object)
              * Map.of(
                      byte[].class,
                      1L,
                      char[].class,
                      2L,
                      int[].class,
                      4L,
                      float[].class,
                      4L,
                      long[].class,
                      8L)
                  .get(type);
    } else {
      for (Field field : type.getDeclaredFields()) {
        if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          bytes += arrayBytes(field.get(object), seen);
        }
      }
    }
    return bytes;
  }

  @Example
  void aSummaryWhoseEntriesWereAllEvictedKeepsItsTotalAndBound() {
    Sketch sketch = learned(Mode.HYBRID, 300, 0);
    Sketch shard = sketch.shard();
    List<Streams.Row> waves =
        IntStream.range(0, 3000)
            .mapToObj(key -> new Streams.Row("wave " + key, 1L << (key / 100)))
            .toList();
    Streams.counted(shard, waves);
    assertThat(shard.upperBound("wave 0")).as("it has lost weight").isGreaterThan(1L << 29);
    sketch.merge(Sketch.fromBytes(shard.toBytes()));
    checkBounds(Sketch.fromBytes(sketch.toBytes()), 0, waves);
  }
}
