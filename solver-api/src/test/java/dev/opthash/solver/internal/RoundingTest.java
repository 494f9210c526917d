package dev.opthash.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RoundingTest {
  @Property(tries = 300, seed = "1")
  void aSumThatCancelsIsNeverOverstated(@ForAll long seed) {
    Random random = new Random(seed);
    double large = Math.pow(10, random.nextInt(30));
    double sum = large;
    double magnitude = 2 * large;
    BigDecimal exact = BigDecimal.ZERO;
    for (int term = 0; term < 20; term++) {
      double value = random.nextDouble() * Math.ulp(large);
      sum += value;
      magnitude += value;
      exact = exact.add(new BigDecimal(value));
    }
    assertThat(new BigDecimal(Rounding.below(sum - large, magnitude, 21)))
        .isLessThanOrEqualTo(exact);
  }

  @Example
  void wholeNumbersAreRoundedDownOnlyWhereTheyMustBe() {
    assertThat(Rounding.down(9)).isEqualTo(9);
    assertThat(Rounding.down((1L << 53) + 3)).isEqualTo(0x1p53 + 2);
    assertThat(Rounding.down(Long.MAX_VALUE)).isEqualTo(Math.nextDown(0x1p63));
  }
}
