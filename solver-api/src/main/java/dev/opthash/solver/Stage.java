package dev.opthash.solver;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one backend of a chain did, and where the chain stood when it ended. Immutable. */
public final class Stage {
  private final String solver;
  private final double objective;
  private final double lowerBound;
  private final double seconds;
  private final StopReason stopReason;
  private final boolean boundDropped;
  private final String note;
  private final Map<String, Long> statistics;
  private final @Nullable Throwable failure;

  Stage(
      String solver,
      double objective,
      double lowerBound,
      double seconds,
      StopReason stopReason,
      boolean boundDropped,
      String note,
      Map<String, Long> statistics,
      @Nullable Throwable failure) {
    this.solver = solver;
    this.objective = objective;
    this.lowerBound = lowerBound;
    this.seconds = seconds;
    this.stopReason = stopReason;
    this.boundDropped = boundDropped;
    this.note = note;
    this.statistics = statistics;
    this.failure = failure;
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

  /**
   * What the backend counted, such as nodes or sweeps, in the order of first report. Immutable, and
   * often empty. Each backend chooses its names, and they may change between releases.
   *
   * <p>Ours count these:
   *
   * <dl>
   *   <dt>dp
   *   <dd>distinctCounts, passes, rangesPriced
   *   <dt>bcd
   *   <dd>restarts, sweeps, kicks, and those of its ascent
   *   <dt>bound
   *   <dd>classes, rounds of ascent, descents of local search, oracleCalls, boxes
   *   <dt>colgen
   *   <dd>those, nodes, depthFirstNodes and cuts; where it needs the simplex method, masters,
   *       columns, columnsDropped and simplexIterations
   *   <dt>the MILP backends
   *   <dd>libraryCalls and libraryMillis, which are 0 for no-library; rows, variables and nonzeros,
   *       summed over their models; and what the library tells
   *   <dt>the same, on lists of buckets
   *   <dd>also those of bound; nodes, cuts, models, columns in the longest list, and completeLists.
   *       libraryObjectivePpm and libraryBoundPpm are the millionths of the objective by which the
   *       library's own solutions lowered it, and its own bounds raised the lower bound. They say
   *       what the library found first. Only a run of no-library shows what would be missing
   *       without it.
   * </dl>
   */
  public Map<String, Long> statistics() {
    return statistics;
  }

  /**
   * What the backend threw. It is empty unless the stage {@linkplain StopReason#FAILED failed}, and
   * also if the backend gave up without throwing, in which case the {@link #note} says why.
   */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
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
