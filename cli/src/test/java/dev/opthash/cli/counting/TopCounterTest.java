package dev.opthash.cli.counting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
  void keysWithOneHashStayApart() {
    ExactCounts counts = new ExactCounts(1 << 20);
    byte[] text = "ab".getBytes(UTF_8);
    counts.add(7, text, 0, 1, 2);
    counts.add(7, text, 1, 2, 3);
    assertThat(counts.top(2).stream().map(TopRow::line)).containsExactlyInAnyOrder("a\t2", "b\t3");
  }
}
