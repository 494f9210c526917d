package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupsSampleTest {
  @Test
  void groupsGrowAndOnlyAShareOfEachIsSeen() {
    GroupsSample sample = new GroupsSample(4, 0.25, 1);
    assertThat(IntStream.range(0, sample.prefix.size()).mapToLong(sample.prefix::count).sum())
        .isEqualTo(160);
    assertThat(Collections.frequency(sample.groupOf.subList(0, sample.prefix.size()), 1))
        .isEqualTo(2);
    assertThat(
            IntStream.rangeClosed(1, 3).map(group -> Collections.frequency(sample.groupOf, group)))
        .containsExactly(8, 16, 32);
  }
}
