package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.harness.internal.data.QueryTexts;
import dev.opthash.learn.Prefix;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatedQueriesTest {
  @Test
  void theSimulatedLogHasThePapersRanksAndTotal() {
    double slope = SimulatedQueries.tailSlope();
    assertThat(
            IntStream.of(1, 10, 100, 1000, 10_000)
                .mapToLong(rank -> Math.round(SimulatedQueries.count(rank, slope))))
        .containsExactly(251_463L, 37_436L, 5_237L, 926L, 146L);
    Prefix log = new Prefix();
    SimulatedQueries.generate(0.01, 1, (day, text) -> log.add(text));
    assertThat(IntStream.range(0, log.size()).mapToLong(log::count).sum())
        .isCloseTo(210_000L, withinPercentage(1));
    assertThat(IntStream.rangeClosed(1, 20_000).mapToObj(QueryTexts::of).distinct().count())
        .isEqualTo(20_000);
  }
}
