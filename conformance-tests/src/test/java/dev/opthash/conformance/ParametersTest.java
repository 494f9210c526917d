package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parameters that pass through to each library. */
class ParametersTest {
  private static final SolveOptions PATIENT =
      SolveOptions.defaults()
          .withFormulation(Formulation.COMPACT)
          .withThreads(1)
          .withTimeLimit(Duration.ofMinutes(2));

  private static Solver solverOf(String parameter) {
    return Solvers.chain(parameter.substring(0, parameter.indexOf('.')));
  }

  /** With none of these, each library proves the problem. */
  @ParameterizedTest
  @CsvSource({
    "highs.mip_max_improving_sols, 1",
    "scip.limits/solutions, 1",
    "cpsat.stop_after_first_solution, true"
  })
  void aLimitReachesTheLibraryAndItsBoundStaysTrue(String name, String value) {
    Problem problem = Cases.skewed(1, 9, 3);

    Solution solution = solverOf(name).solve(problem, PATIENT.withParameter(name, value));

    assertThat(solution.stopReason()).isEqualTo(StopReason.WORK_LIMIT);
    assertThat(Verdict.of(problem, solution, Exhaustive.optimum(problem)))
        .isEqualTo(new Verdict(List.of(), false));
  }

  @ParameterizedTest
  @CsvSource({
    "highs.presolve, off",
    "highs.mip_heuristic_effort, 0.5",
    "highs.mip_detect_symmetry, false",
    "scip.separating/maxrounds, 0",
    "scip.lp/presolving, FALSE",
    "cpsat.search_branching, LP_SEARCH",
    "cpsat.subsolvers, default_lp",
    "ojalgo.nodes, breadth-first",
    "ojalgo.simplex, primal",
    "ojalgo.sparse, true"
  })
  void aValueOfEachTypeIsTaken(String name, String value) {
    Problem problem = Problem.builder(1, 1, 10, 21).buckets(2).build();
    Solution solution = solverOf(name).solve(problem, PATIENT.withParameter(name, value));
    assertThat(Verdict.of(problem, solution, 11)).isEqualTo(new Verdict(List.of(), true));
  }

  @Test
  void ojAlgosOrderOfNodesChangesItsSearch() {
    assertThat(LongStream.range(0, 20).anyMatch(seed -> nodes(seed, "lifo") != nodes(seed, "fifo")))
        .isTrue();
  }

  private static long nodes(long seed, String order) {
    Solution solution =
        Solvers.chain("ojalgo")
            .solve(Cases.skewed(seed, 7, 3), PATIENT.withParameter("ojalgo.nodes", order));
    return solution.stages().get(0).statistics().get("nodes");
  }

  @ParameterizedTest
  @CsvSource({
    "highs.presolv, off, no such option",
    "highs.presolve, maybe, does not allow",
    "highs.mip_max_nodes, 1.5, a whole number",
    "highs.mip_max_nodes, -1, does not allow",
    "highs.mip_feasibility_tolerance, 0.1, untrue",
    "highs.objective_bound, 1, untrue",
    "highs.solve_relaxation, true, untrue",
    "highs.mip_abs_gap, 5, opthash sets",
    "highs.log_file, log, opthash sets",
    "scip.separating/rounds, 0, no such parameter",
    "scip.numerics/feastol, 0.1, untrue",
    "scip.lp/checkdualfeas, FALSE, untrue",
    "scip.limits/gap, 0.5, opthash sets",
    "scip.limits/nodes, '1,numerics/feastol=0.1', one word",
    "cpsat.cuts, 0, no such parameter",
    "cpsat.cut_level, many, does not allow",
    "cpsat.linearization_level, -5, non-negative",
    "cpsat.fix_variables_to_their_hinted_value, true, untrue",
    "cpsat.absolute_gap_limit, 5, opthash sets",
    "ojalgo.nodes, random, must be one of",
    "ojalgo.presolve, off, unknown parameter"
  })
  void aWrongOrUnsafeOneIsRefusedBeforeTheSolve(String name, String value, String cause) {
    assertThatThrownBy(() -> solverOf(name).check(PATIENT.withParameter(name, value)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(name, cause);
  }

  @Test
  void oneForALibraryOutsideTheChainIsUnknown() {
    assertThatThrownBy(
            () -> Solvers.chain("dp,scip").check(PATIENT.withParameter("highs.presolve", "off")))
        .hasMessageContaining("unknown parameter");
  }
}
