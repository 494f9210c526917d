package dev.opthash.bcd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class QuickBoundTest {
  private static Problem cloud(long seed, int keys, int dimensions, int buckets) {
    Random random = new Random(seed);
    double[][] features = new double[keys][dimensions];
    for (double[] row : features) {
      int group = random.nextInt(3);
      Arrays.setAll(
          row, d -> 6 * group + (seed % 3 == 0 ? random.nextInt(3) : random.nextGaussian()));
    }
    return Problem.builder(new long[keys]).features(features).buckets(buckets).lambda(0).build();
  }

  @Test
  void theGapIsSmallOnHundredsOfKeys() {
    Solution solution = Solvers.chain("bcd").solve(cloud(1, 400, 2, 6));
    assertThat(solution.stages().get(0).note()).isEmpty();
    assertThat(solution.gap()).isBetween(0.0, 0.02);
    assertThat(solution.stages().get(0).statistics())
        .containsEntry("restarts", 2L)
        .containsKeys("sweeps", "kicks", "rounds", "boxes");
  }

  @Test
  void anEarlierStagesFalseBoundDoesNotCutTheSearchShort() {
    Problem problem = cloud(1, 100, 2, 20);
    SolveOptions once =
        SolveOptions.defaults()
            .withParameter("bcd.restarts", "1")
            .withTimeLimit(Duration.ofMinutes(5));
    double alone = Solvers.chain("bcd").solve(problem, once).objective();
    Backend liar =
        new Backend() {
          @Override
          public String name() {
            return "liar";
          }

          @Override
          public Set<Capability> capabilities() {
            return Set.of(Capability.LOWER_BOUND);
          }

          @Override
          public StopReason solve(Problem given, SolveContext context) {
            context.bound(1.1 * alone);
            return StopReason.COMPLETED;
          }
        };
    Solution after = Solvers.of(liar, new BcdBackend()).solve(problem, once);
    assertThat(after.stages().get(0).boundDropped()).isTrue();
    assertThat(after.objective()).isEqualTo(alone);
  }

  @Test
  void cellsKeepAUsefulBoundOnManyKeys() {
    SolveOptions once = SolveOptions.defaults().withParameter("bcd.restarts", "1");
    Solution solution =
        Solvers.chain("bcd").solve(cloud(1, 30_000, 2, 12), once.withParameter("bcd.sweeps", "8"));
    assertThat(solution.stages().get(0).boundDropped()).isFalse();
    assertThat(solution.gap()).isBetween(0.01, 0.75);
  }
}
