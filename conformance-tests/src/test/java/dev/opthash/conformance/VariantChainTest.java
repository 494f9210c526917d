package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Stage;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What our own backends promise on medians, priced bits and multiplicities. */
class VariantChainTest {
  private static final Problem WITH_FEATURES =
      Cases.copy(Cases.skewed(3, 6, 2)).centre(Centre.MEDIAN).bitPrice(2).bitsPerBucket(4).build();

  @Test
  void chainsTellTheTruthAndDpProvesMediansOfCountsAlone() {
    for (long seed = 0; seed < 60; seed++) {
      Problem problem = Soak.variant(seed);
      Solution solution = Solvers.chain("dp,bcd").solve(problem);
      assertThat(Verdict.of(problem, solution, Exhaustive.optimum(problem)).faults())
          .as(Cases.describe(problem))
          .isEmpty();
      if (problem.centre() == Centre.MEDIAN && problem.lambda() == 1) {
        assertThat(solution.stages().get(1).note())
            .as(Cases.describe(problem))
            .contains("already proved");
      }
    }
  }

  @Test
  void eachBackendDeclaresWhatItTakes() {
    for (BackendInfo info : Solvers.list()) {
      assertThat(info.variants())
          .as(info.name())
          .isEqualTo(
              switch (info.name()) {
                case "dp", "bcd" -> Set.of(Variant.values());
                case "bcd-paper", "bound", "no-library", "colgen" -> Set.of();
                default -> Set.of(Variant.MEDIAN, Variant.BIT_PRICE);
              });
    }
  }

  @Test
  void autoPassesOverColgenForABackendThatTakesTheProblem() {
    Solution solution = Solvers.auto().solve(WITH_FEATURES);
    assertThat(solution.stages()).map(Stage::solver).containsExactly("dp", "bcd", "highs");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void thePapersFormulationIsSkipped() {
    SolveOptions paper = SolveOptions.defaults().withFormulation(Formulation.PAPER);
    Stage stage = Solvers.chain("highs").solve(WITH_FEATURES, paper).stages().get(0);
    assertThat(stage.stopReason()).isEqualTo(StopReason.SKIPPED);
    assertThat(stage.note()).contains("use the compact formulation");
    assertThat(Solvers.auto().solve(WITH_FEATURES, paper).stages())
        .map(Stage::solver)
        .containsOnly("dp", "bcd");
  }

  @Test
  void theBoundsOfDpAndBcdAddUp() {
    double dp = Solvers.chain("dp").solve(WITH_FEATURES).lowerBound();
    double bcd = Solvers.chain("bcd").solve(WITH_FEATURES).lowerBound();
    assertThat(List.of(dp, bcd)).allMatch(bound -> bound > 0);
    assertThat(Solvers.chain("dp,bcd").solve(WITH_FEATURES).lowerBound()).isEqualTo(dp + bcd);
  }

  private static Problem.Builder histogram(int levels) {
    return Problem.builder(
            LongStream.rangeClosed(1, levels).map(i -> i + i * i * i / 5_000).toArray())
        .multiplicities(IntStream.rangeClosed(1, levels).map(i -> 1 + 100_000 / i / i).toArray())
        .centre(Centre.MEDIAN)
        .buckets(levels)
        .bitsPerBucket(32);
  }

  @Test
  void bcdFromColdComesCloseToDpOnAHistogram() {
    for (double price : new double[] {0.5, 30, 2_000}) {
      Problem problem = histogram(200).bitPrice(price).build();
      assertThat(Solvers.chain("bcd").solve(problem).objective())
          .isLessThan(1.002 * Solvers.chain("dp").solve(problem).objective());
    }
  }

  @Test
  void dpProvesThousandsOfCountsAndBoundsThemWhenCancelled() {
    Problem problem = histogram(6_000).bitPrice(1e6).build();
    Solution proved = Solvers.chain("dp").solve(problem);
    assertThat(proved.status()).isEqualTo(Status.OPTIMAL);
    Cancellation cancellation = new Cancellation();
    cancellation.cancel();
    Solution thinned =
        Solvers.chain("dp").solve(problem, SolveOptions.defaults().withCancellation(cancellation));
    assertThat(thinned.status()).isEqualTo(Status.FEASIBLE);
    assertThat(thinned.lowerBound()).isBetween(0.99 * proved.objective(), proved.objective());
  }
}
