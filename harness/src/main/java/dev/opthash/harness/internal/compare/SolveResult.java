package dev.opthash.harness.internal.compare;

import dev.opthash.solver.milp.internal.LibraryStatistics;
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
 * @param assignment the best scheme, or null if there is none or it is no longer needed
 */
@SuppressWarnings("ArrayRecordComponent")
public record SolveResult(
    RunOutcome outcome,
    @Nullable Double objective,
    double lowerBound,
    double seconds,
    boolean boundDropped,
    String note,
    List<TracePoint> trace,
    Map<String, Map<String, Long>> statistics,
    int @Nullable [] assignment) {

  /** A solve that went wrong, and left no scheme and no trace. */
  static SolveResult aborted(RunOutcome outcome, double seconds, String note) {
    return new SolveResult(outcome, null, 0, seconds, false, note, List.of(), Map.of(), null);
  }

  SolveResult withoutAssignment() {
    return new SolveResult(
        outcome, objective, lowerBound, seconds, boundDropped, note, trace, statistics, null);
  }

  /** The sum of a statistic over the stages. */
  long total(String statistic) {
    return statistics.values().stream().mapToLong(stage -> stage.getOrDefault(statistic, 0L)).sum();
  }

  /**
   * The same on the library's own clock, which leaves out the building of the model before its
   * call.
   */
  SolveResult timedByLibrary() {
    double own = Math.min(seconds, total(LibraryStatistics.MILLIS) / 1e3);
    List<TracePoint> shifted =
        trace.stream()
            .map(
                point ->
                    new TracePoint(
                        point.stage(),
                        Math.max(0, point.seconds() - (seconds - own)),
                        point.objective(),
                        point.lowerBound()))
            .toList();
    return new SolveResult(
        outcome, objective, lowerBound, own, boundDropped, note, shifted, statistics, assignment);
  }
}
