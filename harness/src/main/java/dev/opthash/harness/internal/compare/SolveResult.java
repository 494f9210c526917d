package dev.opthash.harness.internal.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one solve came to. A worker JVM sends it to its parent as JSON.
 *
 * @param objective that of the best scheme, or null if none was found
 * @param boundDropped whether a stage claimed a lower bound above a scheme of the same solve
 * @param note what the backends said, or why the solve went wrong
 */
public record SolveResult(
    RunOutcome outcome,
    @Nullable Double objective,
    double lowerBound,
    double seconds,
    boolean boundDropped,
    String note,
    List<TracePoint> trace) {

  /** A solve that went wrong, and left no scheme and no trace. */
  static SolveResult aborted(RunOutcome outcome, double seconds, String note) {
    return new SolveResult(outcome, null, 0, seconds, false, note, List.of());
  }
}
