package dev.opthash.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Problem;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PrefixFeaturesTest {
  @Property(tries = 40, seed = "1")
  void rowsOfAnyDensityComeBackAsTheyWent(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int width = 1 + random.nextInt(12);
    Prefix prefix = new Prefix(IntStream.range(0, width).mapToObj(d -> "f" + d).toList());
    double[][] rows = new double[200][];
    for (int key = 0; key < rows.length; key++) {
      double density = random.nextDouble();
      rows[key] = random.doubles(width).map(value -> value < density ? value + 1 : 0).toArray();
      prefix.add(key, 1, rows[key]);
    }
    Problem problem = prefix.problem().buckets(1).build();
    for (int key = 0; key < rows.length; key++) {
      assertThat(prefix.features(key)).containsExactly(rows[key]);
      for (int d = 0; d < width; d++) {
        assertThat(problem.feature(key, d)).isEqualTo(rows[key][d]);
      }
    }
  }

  @Test
  void textFeaturesFollowTheGivenOnes() {
    Prefix prefix = new Prefix(List.of("dots"));
    Stream.of("The cat", "the dog.", "of the THE", "cat")
        .forEach(key -> prefix.add(key, 2, new double[] {7}));
    Prefix wider = prefix.withTextFeatures();
    assertThat(wider.featureNames())
        .containsExactly(
            "dots",
            "ASCII characters",
            "punctuation marks",
            "dots of the key",
            "blanks",
            "word \"the\"");
    assertThat(wider.features(1)).containsExactly(7, 8, 1, 1, 1, 1);
    assertThat(wider.features(2)).containsExactly(7, 10, 0, 0, 2, 2);
    assertThat(wider.count(3)).isEqualTo(2);
  }
}
