package dev.opthash.harness.internal.finished;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import org.junit.jupiter.api.Test;

class GeometricRangesTest {
  private static int[] bucketsAt(double price) {
    Problem problem =
        Problem.builder(0, 1, 3, 5, 7, 9, 15, 17, 99, Long.MAX_VALUE)
            .buckets(10)
            .centre(Centre.MEDIAN)
            .bitPrice(price)
            .build();
    return Solvers.of(new GeometricRanges())
        .solve(problem, SolveOptions.defaults())
        .scheme()
        .assignment();
  }

  @Test
  void cutsAreAtThePowersOfARatioThatRisesWithThePrice() {
    assertThat(bucketsAt(1)).as("powers of 2").containsExactly(0, 1, 2, 3, 3, 4, 4, 5, 6, 7);
    assertThat(bucketsAt(3)).as("powers of 10").containsExactly(0, 1, 1, 1, 1, 1, 2, 2, 2, 3);
  }
}
