package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What {@code Solver} promises of whole chains, against exhaustive search. */
class ChainTest {
  private static final SolveOptions PATIENT =
      SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(2));

  @Property(tries = 120, seed = "1")
  void chainsTellTheTruth(@ForAll long seed) {
    check(Soak.problem(seed));
  }

  @Example
  void chainsTellTheTruthInTheCorners() {
    Cases.corners().forEach(ChainTest::check);
    MixedScales.corners().forEach(ChainTest::check);
  }

  @Example
  void theOracleKnowsTheCounterexamples() {
    assertThat(Cases.corners().stream().limit(3).map(Exhaustive::optimum))
        .containsExactly(11.0, 20.0, 10.0);
  }

  @Example
  void aRepeatedTimestampGivesNoFalseProof() {
    Solution solution = Solvers.chain("colgen").solve(MixedScales.corners().get(0), PATIENT);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(59.5, within(1e-12));
    assertThat(Solvers.chain("dp,bcd").solve(MixedScales.corners().get(1), PATIENT).gap())
        .isLessThan(0.1);
  }

  private static void check(Problem problem) {
    double optimum = Exhaustive.optimum(problem);
    Map<String, Solution> solutions = new HashMap<>();
    for (String chain : List.of("dp", "bcd", "dp,bcd", "bcd,dp", "bound", "colgen")) {
      Solution solution = Solvers.chain(chain).solve(problem, PATIENT);
      solutions.put(chain, solution);
      String where = chain + " on " + Cases.describe(problem);
      assertThat(Verdict.of(problem, solution, optimum).faults()).as(where).isEmpty();
      assertThat(solution.stopReason()).as(where).isEqualTo(StopReason.COMPLETED);
      assertThat(solution.stages())
          .as(where)
          .allSatisfy(
              stage -> assertThat(stage.objective()).isGreaterThanOrEqualTo(solution.objective()));
    }
    assertThat(solutions.get("dp,bcd").objective())
        .isLessThanOrEqualTo(solutions.get("dp").objective());
    assertThat(solutions.get("bcd,dp").objective())
        .isLessThanOrEqualTo(solutions.get("bcd").objective());
  }
}
