package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ProblemTest {
  @Test
  void pairsCountTwiceAndErrorsAreAroundTheMean() {
    Problem problem =
        Problem.builder(1, 1, 10, 21)
            .features(new double[][] {{0, 0}, {3, 4}, {0, 1}, {9, 9}})
            .buckets(3)
            .lambda(0.25)
            .build();
    Cost cost = problem.cost(problem.scheme(2, 2, 2, 0));
    assertThat(cost.estimationError()).isEqualTo(12);
    assertThat(cost.similarityError()).isCloseTo(2 * (25 + 1 + 18), within(1e-12));
    assertThat(cost.objective()).isCloseTo(0.25 * 12 + 0.75 * 88, within(1e-12));
  }

  @Test
  void hugeCountsThatDifferByLittleLoseNothing() {
    Problem problem = Problem.builder(Long.MAX_VALUE, Long.MAX_VALUE - 3, 0, 1).buckets(2).build();
    assertThat(problem.cost(problem.scheme(0, 0, 1, 1)).objective()).isEqualTo(4);
  }

  @Test
  void equalPartitionsAreEqualSchemes() {
    long[] counts = {5, 6, 7};
    assertThat(Scheme.of(counts, new int[] {900, 2, 900}))
        .isEqualTo(Scheme.of(counts, new int[] {0, 1, 0}));
  }

  @Test
  void badPartsAreNamed() {
    refused(Problem.builder().buckets(1), "no keys");
    refused(Problem.builder(1, -2).buckets(1), "key 1 has the negative count -2");
    refused(Problem.builder(1), "buckets must be at least 1");
    refused(Problem.builder(1).buckets(1).lambda(1.5), "between 0 and 1");
    refused(Problem.builder(1).buckets(1).lambda(Double.NaN), "between 0 and 1");
    refused(Problem.builder(1).buckets(1).lambda(0.5), "there are none");
    refused(Problem.builder(1, 2).buckets(1).features(new double[][] {{1}}), "1 rows");
    refused(
        Problem.builder(1, 2).buckets(1).features(new double[][] {{1}, {1, 2}}),
        "key 1 has 2 features");
    refused(Problem.builder(1).buckets(1).features(new double[][] {{Double.NaN}}), "NaN");
  }

  private static void refused(Problem.Builder builder, String cause) {
    assertThatThrownBy(builder::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}
