package dev.opthash.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Sketches with no prefix, and arrays of keys. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class CreatedSketchTest {
  private static long[] skewed(long seed, int rows) {
    return new SplittableRandom(seed)
        .doubles(rows)
        .mapToLong(u -> (long) Math.pow(50_000, u))
        .toArray();
  }

  @Property(tries = 200, seed = "1")
  void itFillsItsBudgetAndNeverPassesIt(@ForAll @IntRange(min = 256, max = 40_000) int bytes) {
    Sketch sketch = Sketch.create(bytes);
    assertThat((long) sketch.toBytes().length)
        .isEqualTo(sketch.info().bytes())
        .isBetween(bytes - 68L, (long) bytes);
    assertThat(sketch.info().formatVersion()).isEqualTo(2);
    assertThat(sketch.estimate("absent")).isZero();
  }

  @Example
  void sizesOutOfRangeAndOfTwoKindsAreRefused() {
    assertThatThrownBy(() -> Sketch.create(255)).hasMessageContaining("256 bytes");
    assertThatThrownBy(() -> Sketch.create(1_000_000_001)).hasMessageContaining("1 GB");
    assertThatThrownBy(() -> Sketch.create(1000).merge(Sketch.create(2000)))
        .hasMessageContaining("one size");
  }

  @Example
  void twoOfOneSizeMerge() {
    Sketch east = Sketch.create(4000);
    Sketch west = Sketch.create(4000);
    east.update("both", 70_000);
    west.update("both", 5);
    west.update("west", 3);
    east.merge(Sketch.fromBytes(west.toBytes()));
    assertThat(east.estimateAll(new String[] {"both", "west", "neither"}))
        .containsExactly(70_005, 3, 0);
  }

  @Property(tries = 12, seed = "2")
  void arraysGiveTheBytesAndAnswersOfSingleKeysAlsoAcrossASave(
      @ForAll long seed, @ForAll boolean large) {
    long[] keys = skewed(seed, 5000);
    String[] texts = LongStream.of(keys).mapToObj(Long::toString).toArray(String[]::new);
    int bytes = large ? 1_100_000 : 1000;
    int cut = new SplittableRandom(seed).nextInt(keys.length);
    Sketch single = Sketch.create(bytes);
    LongStream.of(keys).forEach(single::update);

    Sketch first = Sketch.create(bytes);
    first.updateAll(keys, 0, cut);
    Sketch batched = Sketch.fromBytes(first.toBytes());
    batched.updateAll(texts, cut, keys.length - cut);

    assertThat(batched.toBytes()).isEqualTo(single.toBytes());
    double[] expected = LongStream.of(keys).mapToDouble(single::estimate).toArray();
    assertThat(batched.estimateAll(keys)).isEqualTo(batched.estimateAll(texts)).isEqualTo(expected);
    double[] part = new double[keys.length];
    batched.estimateAll(keys, cut, keys.length - cut, part);
    Arrays.fill(expected, 0, cut, 0);
    assertThat(part).isEqualTo(expected);
  }

  @Example
  void anArrayThatDoesNotFitChangesNothing() {
    Sketch sketch = Sketch.create(1000);
    sketch.update("huge", Long.MAX_VALUE - 2);
    byte[] before = sketch.toBytes();
    assertThatThrownBy(() -> sketch.updateAll(new long[3])).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> sketch.updateAll(new long[3], 2, 2))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(sketch.toBytes()).isEqualTo(before);
  }
}
