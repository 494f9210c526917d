package dev.opthash.sketch.internal.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CountersTest {
  @Test
  void anInsertionMovesBothHalvesOfWideCounters() {
    Counters counters = new Counters(4);
    counters.set(0, 7);
    counters.set(1, (3L << 32) + 1);
    counters.set(2, 2);
    counters.set(3, 1L << 40);
    counters.insertZero(1);
    assertThat(IntStream.range(0, 4).mapToLong(counters::get))
        .containsExactly(7L, 0L, (3L << 32) + 1, 2L);
  }
}
