package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Solution;
import dev.opthash.solver.StopReason;

/** How a run ended. The public API has a constant of the same name for each of these. */
public enum RunOutcome {
  OPTIMAL,
  FEASIBLE,
  NO_SOLUTION,
  /** Every backend of the chain refused the problem. */
  SKIPPED,
  /** A backend threw, or broke its contract. */
  FAILED,
  /** The process died. */
  CRASHED,
  /** A backend did not stop at the time limit. */
  OVERRAN;

  boolean isFailure() {
    return this == FAILED || this == CRASHED || this == OVERRAN;
  }

  /** A stage that overran or failed marks the whole run, even if another stage found a scheme. */
  static RunOutcome of(Solution solution) {
    if (solution.stages().stream().anyMatch(stage -> stage.stopReason() == StopReason.ABANDONED)) {
      return OVERRAN;
    }
    if (solution.stages().stream().anyMatch(stage -> stage.stopReason() == StopReason.FAILED)) {
      return FAILED;
    }
    if (solution.stopReason() == StopReason.SKIPPED) {
      return SKIPPED;
    }
    return switch (solution.status()) {
      case OPTIMAL -> OPTIMAL;
      case FEASIBLE -> FEASIBLE;
      case NO_SOLUTION -> NO_SOLUTION;
    };
  }
}
