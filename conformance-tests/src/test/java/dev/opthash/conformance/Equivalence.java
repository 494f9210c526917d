package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.milp.Milp;
import dev.opthash.solver.milp.MilpModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/** Checks a formulation against the problem, with an LP solver that no backend uses. */
final class Equivalence {
  private static final double SLACK = 1e-7;

  private Equivalence() {}

  /** The scheme's values are feasible, cost what it costs, and lead back to it. */
  static void checkValues(Problem problem, Milp milp, Scheme scheme) {
    MilpModel model = milp.model();
    double[] values = milp.values(scheme);
    for (int variable = 0; variable < values.length; variable++) {
      assertThat(values[variable])
          .as(model.name(variable))
          .isBetween(0.0, model.upper(variable) + SLACK);
    }
    for (int row = 0; row < model.rows(); row++) {
      double activity =
          IntStream.range(model.rowStart(row), model.rowStart(row + 1))
              .mapToDouble(term -> model.coefficient(term) * values[model.variable(term)])
              .sum();
      assertThat(activity)
          .as("row %d", row)
          .isBetween(model.rowLower(row) - SLACK, model.rowUpper(row) + SLACK);
    }
    checkObjective(problem, milp, scheme, model.objective(values));
    assertThat(milp.scheme(values)).isEqualTo(scheme);
  }

  /** With the assignment fixed, no values of the other variables cost less. */
  static void checkMinimum(Problem problem, Milp milp, Scheme scheme) {
    MilpModel model = milp.model();
    double[] values = milp.values(scheme);
    List<LinearConstraint> rows = new ArrayList<>();
    for (int row = 0; row < model.rows(); row++) {
      double[] free = new double[values.length];
      double fixed = 0;
      for (int term = model.rowStart(row); term < model.rowStart(row + 1); term++) {
        if (model.kind(model.variable(term)) == MilpModel.Kind.BINARY) {
          fixed += model.coefficient(term) * values[model.variable(term)];
        } else {
          free[model.variable(term)] = model.coefficient(term);
        }
      }
      if (model.rowLower(row) == model.rowUpper(row)) {
        rows.add(new LinearConstraint(free, Relationship.EQ, model.rowLower(row) - fixed));
      } else if (Double.isFinite(model.rowLower(row))) {
        rows.add(new LinearConstraint(free, Relationship.GEQ, model.rowLower(row) - fixed));
      } else {
        rows.add(new LinearConstraint(free, Relationship.LEQ, model.rowUpper(row) - fixed));
      }
    }
    // Upper bounds are left out. That can only lower the minimum, and so makes the check harder.
    double[] costs = IntStream.range(0, values.length).mapToDouble(model::cost).toArray();
    double minimum =
        new SimplexSolver(1e-9, 1000, 1e-10)
            .optimize(
                new MaxIter(100_000),
                new LinearObjectiveFunction(costs, 0),
                new LinearConstraintSet(rows),
                new NonNegativeConstraint(true),
                PivotSelectionRule.BLAND)
            .getValue();
    // The binaries are in no row here, so the minimum has none of their cost.
    double ofBinaries =
        IntStream.range(0, values.length)
            .filter(variable -> model.kind(variable) == MilpModel.Kind.BINARY)
            .mapToDouble(variable -> costs[variable] * values[variable])
            .sum();
    checkObjective(problem, milp, scheme, minimum + ofBinaries);
  }

  private static void checkObjective(Problem problem, Milp milp, Scheme scheme, double inModel) {
    double exact = Exhaustive.objective(problem, scheme.assignment()) / milp.objectiveUnit();
    assertThat(inModel)
        .as("%s of %s", scheme, Cases.describe(problem))
        .isCloseTo(exact, within(SLACK * (1 + exact)));
  }
}
