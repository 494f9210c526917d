package dev.opthash.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundBackendTest {
  private static final SolveOptions PATIENT =
      SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1));

  /** Counts and features that say nothing of each other, so that bounds on each alone are weak. */
  private static Problem.Builder zipf(int keys, int dimensions) {
    Random random = new Random(1);
    double[][] features = new double[keys][dimensions];
    Stream.of(features).forEach(row -> Arrays.setAll(row, d -> random.nextGaussian()));
    return Problem.builder(
            IntStream.rangeClosed(1, keys).mapToLong(rank -> 5L * keys / rank).toArray())
        .features(features);
  }

  @Test
  void theBoundRisesInStepsUntilTheGapIsReached() {
    List<Double> bounds = new ArrayList<>();
    Solution solution =
        Solvers.chain("bound")
            .solve(
                zipf(300, 2).buckets(12).lambda(0.5).build(),
                PATIENT.withGap(0.03).withListener(progress -> bounds.add(progress.lowerBound())));
    assertThat(solution.stopReason()).isEqualTo(StopReason.GAP_LIMIT);
    assertThat(solution.gap()).isBetween(1e-6, 0.03);
    assertThat(bounds.stream().distinct().toList()).hasSizeGreaterThan(2).isSorted();
    assertThat(solution.stages().get(0).statistics())
        .containsEntry("classes", 300L)
        .containsKeys("rounds", "descents", "oracleCalls", "boxes");
  }

  @Test
  void manyKeysOfFewCountsAreCertifiedAsClasses() {
    Solution solution =
        Solvers.chain("bound").solve(zipf(20_000, 0).buckets(6).build(), PATIENT.withGap(0.02));
    assertThat(solution.gap()).isBetween(1e-6, 0.02);
    assertThat(solution.stages().get(0).statistics().get("classes")).isLessThan(700);
  }

  @Test
  void aPoorWarmStartIsBettered() {
    Problem problem = zipf(100, 1).buckets(8).lambda(0.5).build();
    Scheme poor = problem.scheme(IntStream.range(0, 100).map(key -> key % 8).toArray());
    Solution solution =
        Solvers.chain("bound").solve(problem, PATIENT.withWarmStart(poor).withGap(0.02));
    assertThat(solution.objective()).isLessThan(problem.cost(poor).objective() / 2);
    assertThat(solution.gap()).isLessThanOrEqualTo(0.02);
  }

  @Test
  void featuresAtTheEdgeOfUnderflowEndWithATrueBound() {
    double[][] features = {{0}, {1e-160}, {3e-160}, {7e-160}, {8e-160}};
    Problem problem = Problem.builder(new long[5]).features(features).buckets(2).lambda(0).build();
    Solution solution = Solvers.chain("bound").solve(problem, PATIENT);
    assertThat(solution.stopReason()).isEqualTo(StopReason.COMPLETED);
    assertThat(solution.stages().get(0).boundDropped()).isFalse();
  }
}
