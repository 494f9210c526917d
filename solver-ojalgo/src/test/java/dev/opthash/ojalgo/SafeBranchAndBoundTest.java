package dev.opthash.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.Milp;
import dev.opthash.solver.milp.MilpModel;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The second search and its bounds against enumeration, with no tree search of ojAlgo's before
 * them.
 */
class SafeBranchAndBoundTest {
  /** The second best scheme is the hardest start, as a bound a little too high hides the best. */
  @ParameterizedTest
  @EnumSource
  void fromAWrongIncumbentItFindsTheOptimum(Formulation formulation) {
    for (int seed = 0; seed < 18; seed++) {
      Problem problem = Small.problem(formulation == Formulation.PAPER ? 3 : 6, seed);
      List<Scheme> schemes = Small.schemes(problem);
      Solution solution =
          Small.solve(
              problem,
              SolveOptions.defaults()
                  .withTimeLimit(Duration.ofMinutes(1))
                  .withFormulation(formulation)
                  .withWarmStart(schemes.get(1)),
              search ->
                  new SafeBranchAndBound(
                              search.model(), new Cutoff(search), new StopSwitch(search.context()))
                          .passes()
                      ? StopReason.COMPLETED
                      : StopReason.FAILED);
      assertThat(solution.stopReason()).isEqualTo(StopReason.COMPLETED);
      assertThat(solution.objective())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(problem.cost(schemes.get(0)).objective() * (1 + 1e-7));
    }
  }

  @Test
  void aStoppedAuditHasNotPassed() {
    Solution solution =
        Small.solve(
            Small.problem(6, 0),
            SolveOptions.defaults(),
            search -> {
              StopSwitch stop = new StopSwitch(search.context());
              SafeBranchAndBound audit =
                  new SafeBranchAndBound(search.model(), new Cutoff(search), stop);
              stop.pull();
              return audit.passes() ? StopReason.COMPLETED : StopReason.CANCELLED;
            });
    assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  /**
   * With a scheme's binary variables fixed, the rows that hold only those are met exactly. Their
   * multipliers then cancel in exact arithmetic, and large ones leave nothing but rounding.
   */
  @ParameterizedTest
  @EnumSource
  void noMultipliersLiftTheBoundAboveAScheme(Formulation formulation) {
    double[] sizes = {1, 1e8, 1e17, 1e300, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN};
    Random random = new Random(1);
    for (int seed = 0; seed < 18; seed++) {
      Problem problem = Small.problem(4, seed);
      Milp milp = Milp.of(problem, formulation);
      MilpModel model = milp.model();
      for (Scheme scheme : Small.schemes(problem)) {
        double[] values = milp.values(scheme);
        VariableBounds box = boxOf(model, values);
        assertThat(IntStream.range(0, model.rows()).filter(box::isOutOfReach)).isEmpty();
        for (double size : sizes) {
          double[] multipliers = new double[model.rows()];
          Arrays.setAll(
              multipliers,
              row ->
                  size == 1 || isTightAndWhole(model, row, values)
                      ? size * random.nextDouble(-1, 1)
                      : 0);
          assertThat(box.lowerBound(multipliers))
              .as("seed %d, multipliers near %s", seed, size)
              .isBetween(0.0, problem.cost(scheme).objective() / milp.objectiveUnit());
        }
      }
    }
  }

  @Test
  void theAllowancesAreSmallEnoughToPrune() {
    Problem problem = Small.problem(4, 3);
    Milp milp = Milp.of(problem, Formulation.COMPACT);
    MilpModel model = milp.model();
    Scheme scheme = Small.schemes(problem).get(0);
    VariableBounds box = boxOf(model, milp.values(scheme));
    // At lambda 0 only pairs cost anything, and they are all fixed.
    assertThat(box.lowerBound(new double[model.rows()]) * milp.objectiveUnit())
        .isGreaterThan(problem.cost(scheme).objective() * (1 - 1e-9));
    Arrays.fill(box.lower, 0);
    Arrays.fill(box.upper, 0);
    assertThat(IntStream.range(0, model.rows()).filter(box::isOutOfReach)).isNotEmpty();
  }

  private static VariableBounds boxOf(MilpModel model, double[] values) {
    VariableBounds box = new VariableBounds(model);
    for (int variable = 0; variable < values.length; variable++) {
      if (model.kind(variable) != MilpModel.Kind.CONTINUOUS) {
        box.lower[variable] = values[variable];
        box.upper[variable] = values[variable];
      }
    }
    return box;
  }

  private static boolean isTightAndWhole(MilpModel model, int row, double[] values) {
    double sum = 0;
    for (int term = model.rowStart(row); term < model.rowStart(row + 1); term++) {
      if (model.kind(model.variable(term)) == MilpModel.Kind.CONTINUOUS) {
        return false;
      }
      sum += model.coefficient(term) * values[model.variable(term)];
    }
    return sum == model.rowLower(row) || sum == model.rowUpper(row);
  }
}
