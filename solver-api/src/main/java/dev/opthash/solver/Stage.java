package dev.opthash.solver;

/** What one backend of a chain did, and where the chain stood when it ended. Immutable. */
public final class Stage {
  private final String solver;
  private final double objective;
  private final double lowerBound;
  private final double seconds;
  private final StopReason stopReason;
  private final boolean boundDropped;
  private final String note;

  Stage(
      String solver,
      double objective,
      double lowerBound,
      double seconds,
      StopReason stopReason,
      boolean boundDropped,
      String note) {
    this.solver = solver;
    this.objective = objective;
    this.lowerBound = lowerBound;
    this.seconds = seconds;
    this.stopReason = stopReason;
    this.boundDropped = boundDropped;
    this.note = note;
  }

  /** The backend's name. */
  public String solver() {
    return solver;
  }

  /** The best objective at the end of this stage, or infinity if there was no scheme yet. */
  public double objective() {
    return objective;
  }

  /** The best lower bound at the end of this stage. */
  public double lowerBound() {
    return lowerBound;
  }

  /** The time that this stage took. */
  public double seconds() {
    return seconds;
  }

  /** Why this stage ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /**
   * Whether the backend reported a lower bound that a scheme of this solve lies below. That is a
   * fault of the backend, and none of its bounds were used.
   */
  public boolean boundDropped() {
    return boundDropped;
  }

  /** Remarks for people, such as why the stage was skipped. Often empty. */
  public String note() {
    return note;
  }

  @Override
  public String toString() {
    return "Stage["
        + solver
        + ", objective="
        + objective
        + ", lowerBound="
        + lowerBound
        + ", "
        + stopReason
        + (note.isEmpty() ? "" : ", " + note)
        + "]";
  }
}
