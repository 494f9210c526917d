package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.Milp;
import dev.opthash.solver.milp.MilpModel;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MilpTest {
  private static final List<String> BACKENDS = List.of("cpsat", "scip", "highs", "ojalgo");

  @Property(tries = 80, seed = "1")
  void formulationsHaveTheProblemsObjective(@ForAll long seed, @ForAll Formulation formulation) {
    Problem problem = Cases.tame(seed, formulation == Formulation.PAPER ? 5 : 8);
    Scheme scheme = problem.scheme(Cases.randomAssignment(problem, seed));
    Milp milp = Milp.of(problem, formulation);
    Equivalence.checkValues(problem, milp, scheme);
    Equivalence.checkMinimum(problem, milp, scheme);
  }

  @Property(tries = 40, seed = "3")
  void theCompactFormulationHasTheObjectiveOfMediansAndPricedBits(
      @ForAll long seed, @ForAll @IntRange(max = 2) int combination) {
    Problem problem =
        VariantCases.tame(Cases.tame(seed, 6), VariantCases.COMBINATIONS.get(combination), seed);
    Scheme scheme = problem.scheme(Cases.randomAssignment(problem, seed));
    Milp milp = Milp.of(problem, Formulation.COMPACT);
    Equivalence.checkValues(problem, milp, scheme);
    Equivalence.checkMinimum(problem, milp, scheme);
  }

  @Property(tries = 60, seed = "2")
  void noCutExcludesAScheme(
      @ForAll long seed, @ForAll boolean paper, @ForAll @IntRange(min = 1, max = 34) int keys) {
    Formulation formulation = paper ? Formulation.PAPER : Formulation.COMPACT;
    Problem problem = Cases.skewed(seed, paper ? 1 + keys / 3 : keys, 4);
    Equivalence.checkValues(
        problem,
        Milp.of(problem, formulation),
        problem.scheme(Cases.randomAssignment(problem, seed)));
  }

  @Example
  void thePapersModelHasItsPrintedSize() {
    MilpModel model = Milp.of(Cases.skewed(1, 5, 3), Formulation.PAPER).model();
    assertThat(model.variables()).isEqualTo(2 * 15 + 2 * 75);
    assertThat(model.rows()).isEqualTo(5 + 2 * 15 + 6 * 75);
  }

  @Example
  void aModelThatIsTooLargeIsSkippedAndTheEarlierResultStands() {
    Problem problem = Cases.skewed(1, 10_000, 100);
    for (String backend : BACKENDS) {
      Solution solution =
          Solvers.chain("dp", backend)
              .solve(problem, SolveOptions.defaults().withFormulation(Formulation.COMPACT));
      assertThat(solution.stages().get(1).stopReason()).isEqualTo(StopReason.SKIPPED);
      assertThat(solution.stages().get(1).note())
          .contains("too large", "5,055,080,000 rows", "dp,bcd");
      assertThat(solution.objective()).isEqualTo(solution.stages().get(0).objective());
    }
  }

  @Example
  void aLibrarysBoundAllowsForTheBranchesThatItsGapPrunes() {
    // Two schemes differ by a few parts in 10^12, and HiGHS ends on the worse.
    Problem problem = Soak.problem(919);
    Solution solution =
        Solvers.chain("highs").solve(problem, SolveOptions.defaults().withThreads(1).withSeed(919));
    assertThat(Verdict.of(problem, solution, Exhaustive.optimum(problem)))
        .isEqualTo(new Verdict(List.of(), true));
  }

  @Example
  void untrustworthyArithmeticIsExplained() {
    Problem problem =
        Problem.builder(1, 2, 9, 1_000_000_000_001L, 1_000_000_000_005L, 1_000_000_000_006L)
            .buckets(3)
            .build();
    for (String backend : BACKENDS) {
      Solution solution = Solvers.chain(backend).solve(problem);
      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.FEASIBLE);
      assertThat(solution.stages().get(0).note()).contains("cannot be trusted");
    }
  }
}
