package dev.opthash.ortools;

import static dev.opthash.solver.internal.Rounding.COST_ERROR;
import static dev.opthash.solver.internal.Rounding.EPSILON;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.LinearConstraintProto;
import dev.opthash.solver.milp.MilpModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The model for a solver that has only integers.
 *
 * <p>Continuous variables count steps of a grid: the model's own, which is exact, if that is coarse
 * enough. On any other, every row is widened by the most that rounding a solution could move it.
 * Costs are rounded down. So each solution of the model has an image here that costs at most a
 * known slack more, and a bound here, less that slack, is a bound there.
 *
 * <p>The allowances for floating point charge 2u for each rounding, where u = 2^-53 is the most
 * that one can change a number by, relative to its size. The factor 2 covers errors of errors.
 */
final class IntegerModel {
  /** The most steps in one unit of the objective. */
  private static final double FINEST = 0x1p30;

  private static final double MAX_OBJECTIVE = 0x1p58;

  private final MilpModel model;
  private final double steps;
  private final boolean exact;
  private final double objectiveScale;
  private final double slack;

  /** The objective with every variable at its upper bound. */
  private final double largest;

  IntegerModel(MilpModel model) {
    this.model = model;
    double largest = 0;
    double continuousCost = 0;
    double costly = 0;
    for (int variable = 0; variable < model.variables(); variable++) {
      largest += model.cost(variable) * model.upper(variable);
      if (isContinuous(variable) && model.cost(variable) > 0) {
        continuousCost = Math.max(continuousCost, model.cost(variable));
        costly++;
      }
    }
    this.largest = largest;
    double finest =
        Math.scalb(FINEST, Math.max(-30, Math.min(0, Math.getExponent(continuousCost))));
    exact = model.grid() <= finest;
    steps = exact ? model.grid() : finest;
    // A step of error costs a whole number where that fits, and loses nothing to rounding down.
    double stepCost = continuousCost > 0 ? continuousCost / steps : 1;
    objectiveScale =
        Math.min(
            Math.nextUp(Math.ceil(FINEST * stepCost) / stepCost),
            MAX_OBJECTIVE / Math.max(1, largest));
    slack = exact ? 0 : costly * stepCost / 2;
  }

  private boolean isContinuous(int variable) {
    return model.kind(variable) == MilpModel.Kind.CONTINUOUS;
  }

  private double steps(int variable) {
    return isContinuous(variable) ? steps : 1;
  }

  CpModelProto proto(Optional<double[]> start) {
    CpModelProto.Builder proto = CpModelProto.newBuilder();
    for (int variable = 0; variable < model.variables(); variable++) {
      proto
          .addVariablesBuilder()
          .addDomain(0)
          .addDomain((long) Math.ceil(model.upper(variable) * steps(variable)));
      long cost = (long) (model.cost(variable) * objectiveScale / steps(variable));
      if (cost > 0) {
        proto.getObjectiveBuilder().addVars(variable).addCoeffs(cost);
      }
      if (start.isPresent()) {
        proto
            .getSolutionHintBuilder()
            .addVars(variable)
            .addValues(Math.round(start.get()[variable] * steps(variable)));
      }
    }
    for (int row = 0; row < model.rows(); row++) {
      proto.addConstraintsBuilder().setLinear(row(row));
    }
    return proto.build();
  }

  private LinearConstraintProto row(int row) {
    int from = model.rowStart(row);
    int to = model.rowStart(row + 1);
    boolean whole =
        IntStream.range(from, to)
            .allMatch(
                term -> !isContinuous(model.variable(term)) && model.coefficient(term) % 1 == 0);
    double scale = whole ? 1 : steps;
    LinearConstraintProto.Builder linear = LinearConstraintProto.newBuilder();
    double drift = 0;
    double magnitude = 0;
    for (int term = from; term < to; term++) {
      int variable = model.variable(term);
      double scaled = model.coefficient(term) * scale / steps(variable);
      linear.addVars(variable).addCoeffs(Math.round(scaled));
      drift +=
          isContinuous(variable) && !exact
              ? Math.abs(scaled) / 2
              : Math.abs(scaled - Math.rint(scaled));
      magnitude += Math.abs(scaled) * model.upper(variable) * steps(variable);
    }
    // Scaling is exact: it is by a power of two, or else gives whole numbers below 2^53. But a
    // coefficient may have been rounded once in the model, and the drift in each of its additions.
    // Rounding a side below does no harm, since it never carries a number past a whole one.
    drift += EPSILON * (magnitude + (to - from + 1) * drift);
    // The cast takes an infinite side to the end of the range, which CP-SAT reads as no limit.
    return linear
        .addDomain((long) Math.ceil(model.rowLower(row) * scale - drift))
        .addDomain((long) Math.floor(model.rowUpper(row) * scale + drift))
        .build();
  }

  double[] values(List<Long> solution) {
    return IntStream.range(0, model.variables())
        .mapToDouble(variable -> (double) solution.get(variable) / steps(variable))
        .toArray();
  }

  /**
   * A lower bound on the true objective, from CP-SAT's bound on the integer one.
   *
   * <p>No objective exceeds {@code largest}, so a rounding costs at most u × (largest + slack).
   * There are ten. Two are in a scaled cost, which they may lift to the next whole number. One
   * makes CP-SAT's integer a double, two are in the slack, and three are in the first line here.
   * Two stand for counts above 2^53, which the model rounds by up to u times their range, so that a
   * key's error moves by twice that. No cost is negative, so the costs' relative error is the
   * objective's too.
   */
  double bound(double integerBound) {
    double bound = integerBound / objectiveScale - slack - 10 * EPSILON * (largest + slack);
    return Math.max(0, bound) * (1 - COST_ERROR);
  }
}
