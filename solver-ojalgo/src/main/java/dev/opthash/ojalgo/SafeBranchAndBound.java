package dev.opthash.ojalgo;

import dev.opthash.solver.milp.MilpModel;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * Proves that no solution lies below the cutoff. ojAlgo's tree search drops nodes that it should
 * keep, now and then even on small, tame problems, so its own proof cannot be trusted.
 *
 * <p>This walks the tree again with ojAlgo's simplex, and takes from it only row multipliers. Any
 * multipliers at all give a valid bound, as {@link VariableBounds} shows. A node whose linear
 * program went wrong is therefore split, not dropped.
 */
final class SafeBranchAndBound {
  private final StopSwitch stop;
  private final Optimisation.Options options;
  private final MilpModel model;
  private final Cutoff cutoff;
  private final VariableBounds box;
  private final double[] lower;
  private final double[] upper;

  /** The inequalities, then the equations, which is the order of ojAlgo's multipliers. */
  private final int[] rows;

  private final int inequalities;

  private long nodes;

  SafeBranchAndBound(MilpModel model, Cutoff cutoff, StopSwitch stop) {
    this.model = model;
    this.cutoff = cutoff;
    this.stop = stop;
    options = stop.newOptions();
    box = new VariableBounds(model);
    lower = box.lower;
    upper = box.upper;
    IntPredicate isEquation = row -> model.rowLower(row) == model.rowUpper(row);
    inequalities = (int) IntStream.range(0, model.rows()).filter(isEquation.negate()).count();
    rows =
        IntStream.concat(
                IntStream.range(0, model.rows()).filter(isEquation.negate()),
                IntStream.range(0, model.rows()).filter(isEquation))
            .toArray();
  }

  /** False if it was stopped. Better solutions that it meets are reported, and lower the cutoff. */
  boolean passes() {
    if (stop.isOn()) {
      return false;
    }
    nodes++;
    if (cutoff.threshold() <= 0 || IntStream.of(rows).anyMatch(box::isOutOfReach)) {
      return true;
    }
    int free =
        IntStream.range(0, lower.length)
            .filter(
                variable ->
                    model.kind(variable) == MilpModel.Kind.BINARY
                        && lower[variable] < upper[variable])
            .findFirst()
            .orElse(-1);
    if (free < 0) {
      cutoff.offer(lower);
      return true;
    }
    if (!isForced(free) && relaxationBound() >= cutoff.threshold()) {
      return true;
    }
    lower[free] = 1;
    boolean passes = passes();
    lower[free] = 0;
    upper[free] = 0;
    passes = passes && passes();
    upper[free] = 1;
    return passes;
  }

  /** The nodes that it has visited. */
  long nodes() {
    return nodes;
  }

  /** Whether one of the variable's two values is plainly infeasible, so that no LP is needed. */
  private boolean isForced(int variable) {
    lower[variable] = 1;
    boolean forced = IntStream.of(rows).anyMatch(box::isOutOfReach);
    lower[variable] = 0;
    upper[variable] = 0;
    forced = forced || IntStream.of(rows).anyMatch(box::isOutOfReach);
    upper[variable] = 1;
    return forced;
  }

  /** ojAlgo takes inequalities as "at most" only. */
  private double sign(int row) {
    return Double.isFinite(model.rowUpper(row)) ? 1 : -1;
  }

  private double side(int row) {
    return Double.isFinite(model.rowUpper(row)) ? model.rowUpper(row) : -model.rowLower(row);
  }

  private double relaxationBound() {
    double[] found = multipliers();
    double[] byRow = new double[rows.length];
    for (int at = 0; at < Math.min(found.length, rows.length); at++) {
      byRow[rows[at]] = sign(rows[at]) * found[at];
    }
    return box.lowerBound(byRow);
  }

  /**
   * An infeasible program has no multipliers. So each equation gets a variable that can make up
   * what it lacks, at a cost above the cutoff, and an infeasible node shows as a dear one.
   */
  private double[] multipliers() {
    int variables = lower.length;
    double penalty = 2 * cutoff.threshold();
    double[] costs =
        new double[variables + (Double.isFinite(penalty) ? rows.length - inequalities : 0)];
    Arrays.setAll(costs, variable -> variable < variables ? model.cost(variable) : penalty);
    double[] uppers = Arrays.copyOf(upper, costs.length);
    R064Store body = R064Store.FACTORY.make(rows.length, costs.length);
    for (int extra = 0; variables + extra < costs.length; extra++) {
      body.set(inequalities + extra, variables + extra, 1);
      uppers[variables + extra] = Math.abs(side(rows[inequalities + extra]));
    }
    R064Store sides = R064Store.FACTORY.make(rows.length, 1);
    for (int at = 0; at < rows.length; at++) {
      sides.set(at, side(rows[at]));
      for (int term = model.rowStart(rows[at]); term < model.rowStart(rows[at] + 1); term++) {
        body.set(at, model.variable(term), sign(rows[at]) * model.coefficient(term));
      }
    }
    LinearSolver.Builder program =
        LinearSolver.newBuilder(costs)
            .lower(Arrays.copyOf(lower, costs.length))
            .upper(uppers)
            .equalities(body.offsets(inequalities, 0), sides.offsets(inequalities, 0));
    if (inequalities > 0) {
      program.inequalities(body.limits(inequalities, -1), sides.limits(inequalities, -1));
    }
    return program
        .build(options)
        .solve()
        .getMultipliers()
        .map(values -> values.toRawCopy1D())
        .orElse(new double[0]);
  }
}
