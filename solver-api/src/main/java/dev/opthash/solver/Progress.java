package dev.opthash.solver;

/**
 * The state of a chain when a stage starts, or when the objective or the bound improves. Immutable.
 */
public final class Progress {
  private final String solver;
  private final double seconds;
  private final double objective;
  private final double lowerBound;

  Progress(String solver, double seconds, double objective, double lowerBound) {
    this.solver = solver;
    this.seconds = seconds;
    this.objective = objective;
    this.lowerBound = lowerBound;
  }

  /** The backend that is running. */
  public String solver() {
    return solver;
  }

  /** The time since the chain started. */
  public double seconds() {
    return seconds;
  }

  /** The best objective so far, or infinity before the first scheme. */
  public double objective() {
    return objective;
  }

  /** The best lower bound so far. */
  public double lowerBound() {
    return lowerBound;
  }
}
