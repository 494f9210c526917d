package dev.opthash.conformance;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Stage;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.util.ArrayList;
import java.util.List;

/**
 * What exact search says of a chain's solution.
 *
 * @param faults each way in which the solution is untrue; empty if there is none
 * @param proved whether its status is {@code OPTIMAL}
 */
record Verdict(List<String> faults, boolean proved) {
  /** Room for the rounding of the objective itself, which {@code Solver} caps a bound at. */
  private static final double ROUNDING = 1e-12;

  static Verdict of(Problem problem, Solution solution, double optimum) {
    List<String> faults = new ArrayList<>();
    if (solution.status() != Status.NO_SOLUTION) {
      double exact = Exhaustive.objective(problem, solution.scheme().assignment());
      if (Math.abs(solution.objective() - exact) > ROUNDING * exact) {
        faults.add("an objective of " + solution.objective() + " for " + exact);
      }
      if (solution.status() == Status.OPTIMAL && exact > optimum * (1 + Solution.TOLERANCE)) {
        faults.add("a false OPTIMAL at " + exact + ", for " + optimum);
      }
    }
    for (Stage stage : solution.stages()) {
      if (stage.lowerBound() > optimum * (1 + ROUNDING)) {
        faults.add(stage.solver() + "'s bound " + stage.lowerBound() + " is above " + optimum);
      }
      if (stage.boundDropped()) {
        faults.add(stage.solver() + "'s bound was dropped");
      }
      if (stage.stopReason() == StopReason.FAILED || stage.stopReason() == StopReason.ABANDONED) {
        faults.add(stage.toString());
      }
    }
    return new Verdict(faults, solution.status() == Status.OPTIMAL);
  }
}
