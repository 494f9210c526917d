package dev.opthash.ojalgo;

import static dev.opthash.solver.internal.Rounding.COST_ERROR;
import static dev.opthash.solver.internal.Rounding.EPSILON;

import dev.opthash.solver.milp.MilpModel;
import java.util.stream.IntStream;

/**
 * The range of each variable at one node of the audit, and what can be proved of it in spite of
 * rounding.
 *
 * <p>The allowances rest on one fact. Let u = 2^-53. If each term of a sum passes through at most k
 * roundings, the sum is off by at most ku / (1 − ku) times the sum of the terms' magnitudes. They
 * charge 2u for each rounding, which covers the divisor and the rounding of the allowance itself.
 *
 * <p>The model is rounded too. A coefficient of a row may be a difference of counts, which takes
 * one rounding. Its other errors are in the objective, and {@link #lowerBound} allows for them.
 */
final class VariableBounds {

  final double[] lower;
  final double[] upper;
  private final MilpModel model;

  VariableBounds(MilpModel model) {
    this.model = model;
    lower = new double[model.variables()];
    upper = IntStream.range(0, lower.length).mapToDouble(model::upper).toArray();
  }

  /**
   * Whether no point of the box satisfies the row. In a row of k terms, each is rounded in the
   * model, in its product, in at most k − 1 additions, and as the allowance is applied.
   */
  boolean isOutOfReach(int row) {
    double min = 0;
    double max = 0;
    double magnitude = 0;
    for (int term = model.rowStart(row); term < model.rowStart(row + 1); term++) {
      double atLower = model.coefficient(term) * lower[model.variable(term)];
      double atUpper = model.coefficient(term) * upper[model.variable(term)];
      min += Math.min(atLower, atUpper);
      max += Math.max(atLower, atUpper);
      magnitude += Math.abs(atUpper);
    }
    double allowance = (model.rowStart(row + 1) - model.rowStart(row) + 2) * EPSILON * magnitude;
    return min - allowance > model.rowUpper(row) || max + allowance < model.rowLower(row);
  }

  /**
   * A lower bound on the true objective of every scheme in the box, from any multipliers at all
   * (Neumaier and Shcherbina).
   *
   * <p>Take y ≥ 0 for a row ax ≤ b, y ≤ 0 for a row ax ≥ b, and any y for an equation. Then y(ax −
   * b) ≤ 0 at a feasible x, so cx ≥ (c + Σya)x − Σyb, and the right side is least at a corner of
   * the box. A multiplier of the wrong sign, or one that is not finite, is taken as 0.
   *
   * <p>With m rows and n variables, a term is rounded once in the model, in two products, in at
   * most m additions to its reduced cost or to Σyb, in n additions to the bound, and in the two
   * steps of the last line. A reduced cost that comes out with the wrong sign picks the wrong
   * corner, but that loses no more than its error times the upper bound, which is counted already.
   *
   * <p>A count above 2^53 is rounded in the model by up to u times the range of the counts. A key's
   * error moves by up to twice that, and the objective by up to 2u times Σ cost × upper bound in
   * the whole model. No cost is negative, so the costs' relative error is the objective's too.
   */
  double lowerBound(double[] multipliers) {
    double[] reduced = IntStream.range(0, lower.length).mapToDouble(model::cost).toArray();
    double bound = 0;
    double magnitude = 0;
    for (int row = 0; row < model.rows(); row++) {
      double multiplier = multipliers[row];
      double side = multiplier > 0 ? model.rowUpper(row) : model.rowLower(row);
      if (!Double.isFinite(multiplier) || !Double.isFinite(side)) {
        continue;
      }
      bound -= multiplier * side;
      magnitude += Math.abs(multiplier * side);
      for (int term = model.rowStart(row); term < model.rowStart(row + 1); term++) {
        double change = multiplier * model.coefficient(term);
        reduced[model.variable(term)] += change;
        magnitude += Math.abs(change) * upper[model.variable(term)];
      }
    }
    double largest = 0;
    for (int variable = 0; variable < reduced.length; variable++) {
      bound += reduced[variable] * (reduced[variable] > 0 ? lower[variable] : upper[variable]);
      magnitude += model.cost(variable) * upper[variable];
      largest += model.cost(variable) * model.upper(variable);
    }
    // Products that underflow lose less, all together, than the least normal number.
    double allowance =
        EPSILON * ((model.rows() + model.variables() + 5) * magnitude + 2 * largest)
            + Double.MIN_NORMAL;
    // After an overflow nothing is known but that no objective is negative.
    return Double.isFinite(bound - allowance)
        ? Math.max(0, bound - allowance) * (1 - COST_ERROR)
        : 0;
  }
}
