package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What the front door promises of whole chains, against exhaustive search. */
class ChainTest {
  @Property(tries = 120, seed = "1")
  void chainsTellTheTruth(@ForAll long seed, @ForAll boolean wild) {
    check(wild ? Cases.wild(seed, 7) : Cases.tame(seed, 7));
  }

  @Example
  void chainsTellTheTruthInTheCorners() {
    Cases.corners().forEach(ChainTest::check);
  }

  @Example
  void theOracleKnowsTheCounterexamples() {
    assertThat(Cases.corners().stream().limit(3).map(Exhaustive::optimum))
        .containsExactly(11.0, 20.0, 10.0);
  }

  private static void check(Problem problem) {
    double optimum = Exhaustive.optimum(problem);
    Map<String, Solution> solutions = new HashMap<>();
    for (String chain : List.of("dp", "bcd", "dp,bcd", "bcd,dp")) {
      Solution solution = Solvers.chain(chain).solve(problem);
      solutions.put(chain, solution);
      String where = chain + " on " + Cases.describe(problem);
      double exact = Exhaustive.objective(problem, solution.scheme().assignment());
      assertThat(solution.objective()).as(where).isCloseTo(exact, within(1e-12 * exact));
      assertThat(solution.lowerBound()).as(where).isLessThanOrEqualTo(optimum * (1 + 1e-12));
      if (solution.status() == Status.OPTIMAL) {
        assertThat(exact).as(where).isLessThanOrEqualTo(optimum * (1 + Solution.TOLERANCE));
      }
      assertThat(solution.stages())
          .as(where)
          .allSatisfy(
              stage -> {
                assertThat(stage.objective()).isGreaterThanOrEqualTo(solution.objective());
                assertThat(stage.stopReason()).isNotEqualTo(StopReason.FAILED);
                assertThat(stage.note()).doesNotContain("dropped");
              });
    }
    assertThat(solutions.get("dp,bcd").objective())
        .isLessThanOrEqualTo(solutions.get("dp").objective());
    assertThat(solutions.get("bcd,dp").objective())
        .isLessThanOrEqualTo(solutions.get("bcd").objective());
  }
}
