package dev.opthash.harness.internal.rivals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpaceSavingTest {
  @Test
  void spaceSavingAnswersWithTheCountSinceAdmission() {
    SpaceSaving summary = new SpaceSaving(4, 16);
    IntStream.of(0, 0, 0, 0, 0, 1, 1, 2, 2).forEach(key -> summary.update(key, 1));
    assertThat(IntStream.range(0, 4).mapToDouble(summary::estimate))
        .containsExactly(5.0, 1.0, 2.0, 1.0);
  }
}
