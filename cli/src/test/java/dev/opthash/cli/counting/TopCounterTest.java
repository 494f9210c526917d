package dev.opthash.cli.counting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.internal.bits.KeyHash;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TopCounterTest {
  private static TopList count(long heapBytes, Stream<String> keys) {
    TopCounter counter = new TopCounter(3, heapBytes);
    try (CountingThread counting = new CountingThread(counter, 0, Integer.MAX_VALUE, 2)) {
      keys.map(key -> key.getBytes(UTF_8)).forEach(key -> counting.add(key, 0, key.length, 1));
      counting.finish();
    }
    return counter.list();
  }

  @Test
  void twoHundredThousandKeysAreExactInASmallHeap() {
    TopList list = count(60_000_000, IntStream.range(0, 200_000).mapToObj("%040d"::formatted));
    assertThat(list.notes()).isEmpty();
    assertThat(list.rows()).hasSize(3).allMatch(row -> row.line().endsWith("\t1"));
  }

  @Test
  void pastItsSpaceItDropsNothingAndSaysSo() {
    TopList list =
        count(
            200_000,
            IntStream.range(0, 50_000)
                .mapToObj(
                    row ->
                        row % 10 == 0
                            ? "early"
                            : row > 20_000 && row % 10 < 4 ? "late" : "key " + row));
    assertThat(list.rows().stream().map(TopRow::line)).startsWith("late\t9000", "early\t5000");
    assertThat(list.notes()).singleElement().asString().contains("estimates").doesNotContain("\n");
  }

  @Test
  void keysOfEveryLengthAreCountedAsAMapCountsThem() {
    Random random = new Random(1);
    ExactCounts counts = new ExactCounts(100_000_000);
    Map<String, Long> expected = new HashMap<>();
    for (int row = 0; row < 20_000; row++) {
      // A few keys are empty, nearly fill a page, or are longer than one.
      String key =
          switch (random.nextInt(100)) {
            case 0 -> "";
            case 1 -> "x".repeat(32_740 + random.nextInt(40));
            case 2 -> "y".repeat(70_000 + random.nextInt(3));
            default -> "key " + random.nextInt(5_000);
          };
      byte[] text = ("[" + key + "]").getBytes(UTF_8);
      long hash = KeyHash.of(text, 1, text.length - 2);
      long weight = 1L << random.nextInt(40);
      counts.prefetch(new long[] {hash}, 0, 1);
      assertThat(counts.add(hash, text, 1, text.length - 1, weight)).isTrue();
      expected.merge(key, weight, Long::sum);
    }
    assertThat(counts.top(10_000).stream().map(TopRow::line).sorted().toList())
        .isEqualTo(
            expected.keySet().stream()
                .map(key -> key + "\t" + expected.get(key))
                .sorted()
                .toList());
  }

  @Test
  void keysWithOneHashStayApart() {
    ExactCounts counts = new ExactCounts(1 << 20);
    byte[] text = "ab".getBytes(UTF_8);
    counts.add(7, text, 0, 1, 2);
    counts.add(7, text, 1, 2, 3);
    assertThat(counts.top(2).stream().map(TopRow::line)).containsExactlyInAnyOrder("a\t2", "b\t3");
  }
}
