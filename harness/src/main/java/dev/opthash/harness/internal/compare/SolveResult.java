package dev.opthash.harness.internal.compare;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of one solve. A worker JVM sends it to its parent as JSON.
 *
 * @param objective that of the best scheme, or null if none was found
 * @param boundDropped whether a stage claimed a lower bound above a scheme of the same solve
 * @param note what the backends said, or why the solve went wrong
 * @param statistics those of each stage that has any, by the stage's name
 */
public record SolveResult(
    RunOutcome outcome,
    @Nullable Double objective,
    double lowerBound,
    double seconds,
    boolean boundDropped,
    String note,
    List<TracePoint> trace,
    Map<String, Map<String, Long>> statistics) {

  /** A solve that went wrong, and left no scheme and no trace. */
  static SolveResult aborted(RunOutcome outcome, double seconds, String note) {
    return new SolveResult(outcome, null, 0, seconds, false, note, List.of(), Map.of());
  }
}
