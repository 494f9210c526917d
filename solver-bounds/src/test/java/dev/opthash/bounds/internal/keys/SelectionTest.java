package dev.opthash.bounds.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SelectionTest {
  @Property(tries = 200, seed = "2")
  void selectionAgreesWithSorting(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int length) {
    Random random = new Random(seed);
    double[] values =
        random
            .ints(length, -4, 5)
            .mapToDouble(value -> value * (random.nextBoolean() ? 0.5 : -0.5))
            .toArray();
    int rank = random.nextInt(length);
    double expected = DoubleStream.of(values).sorted().toArray()[rank];
    assertThat(Selection.select(values, length, rank)).isCloseTo(expected, within(0.0));
    assertThat(Arrays.stream(values, 0, rank).allMatch(value -> value <= expected)).isTrue();
  }
}
