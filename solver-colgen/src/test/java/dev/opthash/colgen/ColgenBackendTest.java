package dev.opthash.colgen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ColgenBackendTest {
  /** Two far triangles and three buckets: the relaxation takes half of each of the six sides. */
  private static final Problem TRIANGLES =
      Problem.builder(new long[6])
          .features(
              new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {51, 0, 0}, {50, 1, 0}, {50, 0, 1}})
          .buckets(3)
          .lambda(0)
          .build();

  @Test
  void theLimitCountsClassesAndNotKeys() {
    Backend colgen = new ColgenBackend();
    SolveOptions options = SolveOptions.defaults();
    Problem different = Problem.builder(LongStream.range(0, 2_001).toArray()).buckets(3).build();
    Problem alike =
        Problem.builder(LongStream.range(0, 30_000).map(key -> key % 5 * (key % 5)).toArray())
            .buckets(3)
            .build();

    assertThat(colgen.refusal(different, options)).get().asString().contains("2,000 different");
    Solution solution =
        Solvers.of(colgen).solve(alike, options.withTimeLimit(Duration.ofMinutes(1)));
    // The best is {0, 1, 4}, {9} and {16}, with a mean of 5/3.
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(6_000 * 14 / 3.0, withinPercentage(1e-4));
  }

  @Test
  void aFractionalRootIsClosed() {
    Solution solution = Solvers.chain("colgen").solve(TRIANGLES);
    assertThat(Solvers.chain("bound").solve(TRIANGLES).lowerBound()).isCloseTo(12, within(0.02));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(16, within(1e-9));
    assertThat(solution.stages().get(0).statistics()).containsKeys("nodes", "cuts");
  }

  /** Each of two far groups would like one and a half buckets, which no cut or pair soon mends. */
  @Test
  void largeGroupsAreGivenWholeNumbersOfBuckets() {
    Random random = new Random(1);
    double[][] features = new double[120][];
    Arrays.setAll(
        features,
        key -> new double[] {7 * (key % 2) + random.nextGaussian(), random.nextGaussian()});
    Problem problem =
        Problem.builder(new long[120]).features(features).buckets(3).lambda(0).build();
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1));

    Solution solution = Solvers.chain("colgen").solve(problem, options);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.stages().get(0).statistics().get("nodes")).isBetween(3L, 15L);
    Solution deep = Solvers.of(new ColgenBackend(0)).solve(problem, options);
    assertThat(deep.stages().get(0).statistics().get("depthFirstNodes")).isGreaterThan(2);
    assertThat(deep.status()).isEqualTo(Status.OPTIMAL);
    assertThat(deep.objective()).isCloseTo(solution.objective(), withinPercentage(1e-4));
    assertThat(Solvers.chain("bound").solve(problem, options).gap()).isGreaterThan(0.02);
  }

  @Test
  void aSolveThatIsCancelledInItsSetUpGivesASchemeAndNoBound() {
    Cancellation cancellation = new Cancellation();
    cancellation.cancel();

    Solution solution =
        Solvers.chain("colgen")
            .solve(TRIANGLES, SolveOptions.defaults().withCancellation(cancellation));

    assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.lowerBound()).isZero();
  }
}
