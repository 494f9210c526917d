package dev.opthash.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
import dev.opthash.sketch.TopKey;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LearnerTest {
  private static final Prefix PREFIX = Streams.prefix(Streams.rows(0, 3000, 0));

  @ParameterizedTest
  @CsvSource({
    "STATIC,NONE",
    "ADAPTIVE,NONE",
    "HYBRID,NONE",
    "STATIC,LOGREG",
    "ADAPTIVE,CART",
    "HYBRID,RF"
  })
  void aBudgetThatIsTooSmallNamesTheLeastThatWorks(Mode mode, Classifier classifier) {
    for (int top : new int[] {0, 1, 50}) {
      Learner learner = Streams.learner(mode, 10).withClassifier(classifier).withTop(top);
      String message = catchThrowable(() -> learner.learn(PREFIX)).getMessage();
      long least = leastIn(message);
      assertThat(learner.withMemory(least).learn(PREFIX).info().bytes()).isLessThanOrEqualTo(least);
      assertThatThrownBy(() -> learner.withMemory(least - 1).learn(PREFIX)).hasMessage(message);
    }
  }

  @Test
  void aBudgetThatIsTooSmallForNamesWithoutAPrefixNamesTheLeastThatWorks() {
    String message = catchThrowable(() -> Sketch.create(10, 1)).getMessage();
    long least = leastIn(message);
    assertThat(Sketch.create(least, 1).info().bytes()).isLessThanOrEqualTo(least);
    assertThatThrownBy(() -> Sketch.create(least - 1, 1)).hasMessage(message);
  }

  private static long leastIn(String message) {
    return Long.parseLong(message.replaceAll(".* is (\\d+) bytes", "$1"));
  }

  @ParameterizedTest
  @EnumSource
  void countsAreExactUpToTheLargestLongAndThenRefused(Mode mode) {
    for (String key : List.of("ké y.1", "new")) {
      Sketch sketch = Streams.learner(mode, 200_000).learn(PREFIX);
      long before = (long) sketch.estimate("ké y.1");
      long remaining = Long.MAX_VALUE - sketch.total();
      sketch.update(key, remaining - 1);
      sketch.update(key);
      byte[] full = sketch.toBytes();
      assertThat(Sketch.fromBytes(full).upperBound(key))
          .isEqualTo(key.equals("new") ? remaining : before + remaining);
      assertThatThrownBy(() -> sketch.update("other")).isInstanceOf(ArithmeticException.class);
      assertThatThrownBy(() -> sketch.update("other", -1))
          .isInstanceOf(IllegalArgumentException.class);
      assertThat(sketch.toBytes()).isEqualTo(full);
      // The hybrid mode's entries grow within the budget.
      assertThat(sketch.info().widened() || mode == Mode.HYBRID).isTrue();
      assertThat(sketch.info().bytes()).isEqualTo(full.length);
    }
  }

  @Test
  void mergesThatWouldMiscountAreRefused() {
    Sketch sketch = Streams.learner(Mode.HYBRID, 2000).learn(PREFIX);
    byte[] before = sketch.toBytes();
    Sketch huge = sketch.shard();
    huge.update("a", Long.MAX_VALUE);
    assertThatThrownBy(() -> sketch.merge(Sketch.fromBytes(before)))
        .hasMessageContaining("both sketches hold the prefix");
    assertThatThrownBy(() -> sketch.merge(Streams.learner(Mode.HYBRID, 3000).learn(PREFIX).shard()))
        .hasMessageContaining("different schemes");
    assertThatThrownBy(() -> sketch.merge(huge)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(Streams.learner(Mode.ADAPTIVE, 2000).learn(PREFIX)::shard)
        .hasMessageContaining("adaptive");
    assertThat(sketch.toBytes()).isEqualTo(before);
  }

  @Test
  void theHybridModeFindsAKeyThatRisesLater() {
    Sketch sketch = Streams.learner(Mode.HYBRID, 1000).learn(PREFIX);
    List<Streams.Row> noise = Streams.rows(0, 100_000, 0);
    for (int row = 0; row < noise.size(); row++) {
      sketch.update(row % 50 == 0 ? "riser" : noise.get(row).key());
    }
    assertThat(sketch.estimate("riser")).isBetween(1800.0, 2000.0);
  }

  @Test
  void theAdaptiveModeAveragesOverDistinctKeysUntilItsFilterFills() {
    Prefix prefix = new Prefix();
    prefix.add("stored", 9);
    Sketch sketch = Streams.learner(Mode.ADAPTIVE, 1000).learn(prefix);
    sketch.update("a", 5);
    sketch.update("b", 1);
    sketch.update("a", 2);
    assertThat(Stream.of("stored", "a", "b", "c").map(sketch::estimate))
        .containsExactly(9.0, 4.0, 4.0, 0.0);
    assertThat(sketch.info().filterSaturated()).isFalse();
    LongStream.range(0, 5000).forEach(sketch::update);
    assertThat(sketch.info().filterSaturated()).isTrue();
  }

  @Test
  void thePapersRatioSetsTheBucketsAndCallsTheSolver() {
    List<Solution> solved = new ArrayList<>();
    SketchInfo info =
        Streams.learner(Mode.STATIC, 1500)
            .withRatio(0.03)
            .withListener(solved::add)
            .learn(PREFIX)
            .info();
    assertThat(info.buckets())
        .isEqualTo(Math.round(0.03 * info.storedKeys()))
        .isEqualTo(solved.get(0).scheme().buckets());
  }

  @Test
  void theChoiceSaysWhetherThePrefixHadAnOrder() {
    Prefix totals = new Prefix();
    IntStream.range(0, PREFIX.size())
        .forEach(key -> totals.add(PREFIX.key(key), PREFIX.count(key)));
    Learner learner = Streams.learner(Mode.HYBRID, 2000);
    assertThat(learner.learn(PREFIX).info().explanation()).contains("first rows");
    assertThat(learner.learn(totals).info().explanation()).contains("random split");
    assertThat(learner.learn(PREFIX).toBytes()).isEqualTo(learner.learn(PREFIX).toBytes());
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aClassifierFindsTheWordThatMatters(Classifier classifier) {
    Prefix prefix = new Prefix();
    for (int key = 100; key < 400; key++) {
      prefix.add((key % 2 == 0 ? "Hot " : "icy ") + key, key % 2 == 0 ? 500 : 2);
    }
    Sketch sketch =
        Sketch.fromBytes(
            Streams.learner(Mode.STATIC, 10_000)
                .withClassifier(classifier)
                .learn(prefix)
                .toBytes());
    assertThat(Stream.of("hot 999", "icy 999").map(sketch::estimate)).containsExactly(500.0, 2.0);
    assertThat(sketch.info().featureImportance().keySet())
        .first()
        .isIn("word \"hot\"", "word \"icy\"");
    assertThat(sketch.info().classifier()).isEqualTo(classifier);
  }

  @ParameterizedTest
  @EnumSource
  void oneKeyOrOnlyZerosCanBeLearned(Classifier classifier) {
    for (long count : new long[] {0, 7}) {
      Prefix prefix = new Prefix(List.of("x"));
      prefix.add(42L, count, new double[1]);
      assertThat(
              new Learner().withMemory(900).withClassifier(classifier).learn(prefix).estimate("42"))
          .isEqualTo((double) count);
    }
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void namesComeFromThePrefixAndTheStreamWithinTheMemory(Mode mode) {
    Prefix prefix = new Prefix();
    IntStream.rangeClosed(1, 3_000).forEach(key -> prefix.add("key " + key, 30_000 / key));
    Sketch sketch = new Learner().withMemory(6_000).withMode(mode).withTop(3).learn(prefix);
    sketch.update("key 9", 20_000);
    sketch.update("late", 50_000);
    assertThat(sketch.toBytes()).hasSizeLessThanOrEqualTo(6_000);
    assertThat(Sketch.fromBytes(sketch.toBytes()).top(2))
        .extracting(TopKey::key)
        .isEqualTo(
            mode == Mode.HYBRID || mode == Mode.LINEAR
                ? List.of("late", "key 1")
                : List.of("key 1", "key 9"));
  }

  @Test
  void keysThatShareABucketAreNamedByItsFinalMean() {
    Prefix prefix = new Prefix();
    List<String> keys = IntStream.range(0, 200).mapToObj(key -> "k" + key).toList();
    IntStream.range(0, 200)
        .forEach(key -> prefix.add(keys.get(key), key < 190 ? 700 + key : 1_000));
    Scheme scheme =
        prefix
            .problem()
            .buckets(191)
            .build()
            .scheme(IntStream.range(0, 200).map(key -> Math.min(key, 190)).toArray());
    Sketch sketch =
        new Learner().withMode(Mode.STATIC).withScheme(keys, scheme).withTop(10).learn(prefix);
    assertThat(sketch.top(10)).extracting(TopKey::key).isEqualTo(keys.subList(190, 200));
  }
}
