package dev.opthash.harness.internal.rivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.harness.internal.data.RecordedStream;
import dev.opthash.harness.internal.data.StreamKeys;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SetAssociativeTableTest {
  private static final int NEWCOMERS = 2000;
  private static final StreamKeys KEYS = keys();

  /** Key 0 has the count 255, so counts take 8 bits, and every other key has 3. */
  private static StreamKeys keys() {
    RecordedStream stream = new RecordedStream(List.of());
    IntStream.rangeClosed(0, NEWCOMERS).forEach(key -> stream.add("k" + key, key == 0 ? 255 : 3));
    return stream.indexKeys();
  }

  /** One row of two cells with 24-bit fingerprints. */
  private static SetAssociativeTable.Parameters oneRow(boolean typical) {
    return new SetAssociativeTable.Parameters(KEYS, 8, 2, 24, typical);
  }

  /** What a newcomer reads after this much weight against a least count of 9, on average. */
  private static double admitted(SetAssociativeTable rows, int weight, int step) {
    rows.update(0, 200);
    rows.update(1, 9);
    double sum = 0;
    for (int key = 2; key < NEWCOMERS; key++) {
      rows.counts[1] = 9;
      for (int given = 0; given < weight; given += step) {
        rows.update(key, step);
      }
      sum += rows.estimate(key);
    }
    assertThat(rows.estimate(0)).isEqualTo(200);
    return sum / (NEWCOMERS - 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void rapAdmitsOneUpdateInTenWhetherWeightedOrNot(int step) {
    // Admitted at try g with the chance 0.9^(g − 1) / 10, it reads 9 + 12 − g + 1, and else 1.
    double expected =
        Math.pow(0.9, 12)
            + IntStream.rangeClosed(1, 12)
                .mapToDouble(g -> Math.pow(0.9, g - 1) / 10 * (22 - g))
                .sum();
    assertThat(admitted(new Rap(oneRow(false)), 12, step)).isCloseTo(expected, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 60})
  void heavyGuardianWearsACountDownWhetherWeightedOrNot(int step) {
    // Lowering the count c takes 1.08^c tries on average, and the last try is the key's first
    // count.
    double expected = 61 - IntStream.rangeClosed(1, 9).mapToDouble(c -> Math.pow(1.08, c)).sum();
    assertThat(admitted(new HeavyGuardian(oneRow(false), 1.08), 60, step))
        .isCloseTo(expected, within(0.3));
  }

  @Test
  void theKinderSettingAnswersTheMedianForKeysNotHeldOrLeast() {
    SetAssociativeTable rows = new Rap(oneRow(true));
    rows.update(0, 255);
    rows.update(1, 9);
    assertThat(IntStream.range(0, 3).mapToDouble(rows::estimate)).containsExactly(255.0, 3.0, 3.0);
    assertThat(rows.bytes()).isEqualTo(8);
  }
}
