package dev.opthash.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TopKeysTest {
  private static List<String> names(Sketch sketch, int n) {
    return sketch.top(n).stream().map(TopKey::key).toList();
  }

  @Example
  void keysOfEveryKindAreListedHeaviestFirstAndThenByTheirBytes() {
    Sketch sketch = Sketch.create(10_000, 5);
    sketch.update("b", 2);
    sketch.update(-42, 7);
    sketch.update(new byte[] {(byte) 0xFF}, 2);
    sketch.updateAll(new String[] {"a", "", "a"});
    sketch.updateAll(new long[] {9, 9, 9});
    assertThat(sketch.top(9))
        .extracting(Object::toString)
        .containsExactly("-42=7.0", "9=3.0", "a=2.0", "b=2.0", "\uFFFD=2.0");
    assertThat(sketch.top(5).get(4).bytes()).containsExactly(0xFF);
    assertThat(sketch.top(0)).isEmpty();
  }

  @Property(tries = 10, seed = "1")
  void theTopIsFoundAlsoFromTwoHalvesAndASaveChangesNothing(@ForAll long seed) {
    List<String> stream = Zipf.stream(seed, 60_000, 20_000);
    Sketch whole = Sketch.create(8_000, 20);
    stream.forEach(whole::update);
    Sketch first = whole.shard();
    stream.subList(0, 30_000).forEach(first::update);
    Sketch second = whole.shard();
    stream.subList(30_000, 60_000).forEach(second::update);
    Sketch resumed = Sketch.fromBytes(first.toBytes());
    resumed.updateAll(stream.toArray(String[]::new), 30_000, 30_000);
    first.merge(second);

    assertThat(resumed.toBytes()).isEqualTo(whole.toBytes()).hasSizeBetween(7_900, 8_000);
    assertThat(names(whole, 20)).containsAll(Zipf.heaviest(stream, 17)).hasSize(20);
    assertThat(names(first, 20)).containsAll(Zipf.heaviest(stream, 17)).hasSize(20);
    assertThat(whole.top(20)).allMatch(key -> key.estimate() == whole.estimate(key.key()));
  }

  @Example
  void aLightKeyThatReadsAsAHeavyOneIsNotListed() {
    Sketch sketch = Sketch.create(900, 3);
    Zipf.stream(1, 3_000, 3_000).forEach(sketch::update);
    sketch.update("heavy", 3_000);
    String twin =
        IntStream.range(0, 50_000_000)
            .mapToObj(i -> "t" + i)
            .filter(key -> sketch.estimate(key) >= 3_000)
            .findFirst()
            .orElseThrow();
    sketch.update(twin);
    assertThat(names(sketch, 3)).startsWith("heavy").doesNotContain(twin);
  }

  @Example
  void aKeyTooLongForTheRoomIsMarkedAndKeepsItsRank() {
    Sketch sketch = Sketch.create(4_000, 3);
    for (String start : List.of("", "a", "aa")) {
      sketch.update(start + "€".repeat(30_000), 10 + start.length());
    }
    sketch.update("short", 5);
    List<TopKey> top = Sketch.fromBytes(sketch.toBytes()).top(3);
    assertThat(top)
        .allMatch(TopKey::isCut)
        .extracting(TopKey::estimate)
        .containsExactly(12.0, 11.0, 10.0);
    assertThat(top).extracting(TopKey::key).allMatch(key -> key.matches("a*€+…"));
  }

  @Example
  void aCutKeyThatRisesGetsItsTextBack() {
    Sketch sketch = Sketch.create(4_000, 10);
    String riser = "riser".repeat(40);
    IntStream.range(0, 9).forEach(i -> sketch.update(i + "x".repeat(200), 100));
    sketch.update(riser, 50);
    assertThat(sketch.top(10).get(9).isCut()).isTrue();
    sketch.update(riser, 500);
    sketch.update("y".repeat(200), 200);
    sketch.update(riser);
    assertThat(names(sketch, 1)).containsExactly(riser);
  }

  @Property(tries = 40, seed = "2")
  void anyKeysFitAndNoneIsShownWrongly(@ForAll long seed) {
    Random random = new Random(seed);
    int top = 1 + random.nextInt(30);
    Sketch sketch = Sketch.create(384 + 96 * top + random.nextInt(3) * 500, top);
    Set<String> keys = new HashSet<>();
    for (int row = 0; row < 500; row++) {
      int number = random.nextInt(100);
      String key = number + "x".repeat(number * number * number % 700);
      keys.add(key);
      sketch.update(key, 1L << random.nextInt(12));
      if (row % 100 == 50) {
        sketch.decay(0.5);
        sketch.merge(Sketch.fromBytes(sketch.toBytes()));
      }
    }
    assertThat(sketch.top(top))
        .isNotEmpty()
        .allMatch(key -> key.isCut() != keys.contains(key.key()));
  }

  @Example
  void whatCannotBeDoneSaysWhatWould() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Sketch.create(1_000).top(3))
        .withMessageContaining("Sketch.create(bytes, top)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sketch.create(9_983, 100))
        .withMessageContaining("9984 bytes");
    assertThat(Sketch.create(9_984, 100).info().top()).isEqualTo(100);
    assertThatIllegalArgumentException().isThrownBy(() -> Sketch.create(9_000, -1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sketch.create(9_000, 5).merge(Sketch.create(9_000)))
        .withMessageContaining("top 5");
  }
}
