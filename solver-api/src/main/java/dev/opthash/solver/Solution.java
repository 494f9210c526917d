package dev.opthash.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a solve: the best scheme, its cost, a valid lower bound, and each stage's part.
 * Immutable.
 */
public final class Solution {
  /** The relative gap within which a scheme counts as {@link Status#OPTIMAL}. */
  public static final double TOLERANCE = 1e-6;

  private final @Nullable Scheme scheme;
  private final Cost cost;
  private final double bits;
  private final double lowerBound;
  private final double seconds;
  private final StopReason stopReason;
  private final List<Stage> stages;
  private final String note;

  Solution(
      @Nullable Scheme scheme,
      Cost cost,
      double bits,
      double lowerBound,
      double seconds,
      StopReason stopReason,
      List<Stage> stages,
      String note) {
    this.scheme = scheme;
    this.cost = cost;
    this.bits = bits;
    this.lowerBound = lowerBound;
    this.seconds = seconds;
    this.stopReason = stopReason;
    this.stages = List.copyOf(stages);
    this.note = note;
  }

  /** Whether there is a scheme, and whether it is proved best. */
  public Status status() {
    if (scheme == null) {
      return Status.NO_SOLUTION;
    }
    return gap() <= TOLERANCE ? Status.OPTIMAL : Status.FEASIBLE;
  }

  /**
   * The best scheme found.
   *
   * @throws IllegalStateException if the status is {@link Status#NO_SOLUTION}
   */
  public Scheme scheme() {
    if (scheme == null) {
      throw new IllegalStateException("no scheme was found: " + stages);
    }
    return scheme;
  }

  /** The scheme's objective, or infinity without a scheme. */
  public double objective() {
    return cost.objective();
  }

  /** The scheme's estimation error, or infinity without a scheme. */
  public double estimationError() {
    return cost.estimationError();
  }

  /** The scheme's similarity error, or infinity without a scheme. */
  public double similarityError() {
    return cost.similarityError();
  }

  /** The scheme's {@linkplain Problem#bits bits}, priced or not, or infinity without a scheme. */
  public double bits() {
    return bits;
  }

  /** No scheme has an objective below this. It is 0 without a scheme. */
  public double lowerBound() {
    return lowerBound;
  }

  /** (objective − lower bound) / objective: 0 when they meet, and 1 when nothing is proved. */
  public double gap() {
    return Incumbent.gap(objective(), lowerBound);
  }

  /** The time that the whole chain took. */
  public double seconds() {
    return seconds;
  }

  /** Why the chain ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** The stages in order, with those that were skipped. */
  public List<Stage> stages() {
    return stages;
  }

  /**
   * Remarks for people on the whole solve, such as what {@code auto} chose and why. Often empty.
   */
  public String note() {
    return note;
  }

  @Override
  public String toString() {
    return "Solution["
        + status()
        + ", objective="
        + objective()
        + ", lowerBound="
        + lowerBound
        + ", "
        + stages
        + "]";
  }
}
