package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Comparisons with a limit of 10 s, of runs that were never made. */
final class MadeUpRuns {
  private MadeUpRuns() {}

  static ComparisonResult result(List<SolverRun> runs, Map<String, Double> knownBest) {
    Map<String, Problem> instances = new LinkedHashMap<>();
    runs.forEach(run -> instances.put(run.instance(), Problem.builder(1, 2).buckets(1).build()));
    int seeds = (int) runs.stream().mapToLong(SolverRun::seed).distinct().count();
    return new ComparisonResult(
        new ComparisonPlan(
            List.of(), List.of(), seeds, SolveOptions.defaults(), false, knownBest, ""),
        instances,
        runs.stream().map(SolverRun::configuration).distinct().toList(),
        runs,
        List.of());
  }

  /**
   * @param trace pairs of a time and the objective from then on
   */
  static SolverRun run(
      String instance,
      String chain,
      long seed,
      RunOutcome outcome,
      double seconds,
      double... trace) {
    List<TracePoint> points = new ArrayList<>(List.of(new TracePoint(chain, 0, null, 0)));
    for (int at = 0; at < trace.length; at += 2) {
      points.add(new TracePoint(chain, trace[at], trace[at + 1], 0));
    }
    Double objective = points.get(points.size() - 1).objective();
    double bound = outcome == RunOutcome.OPTIMAL ? objective : 0;
    return new SolverRun(
        instance,
        new SolverConfiguration(chain, false, null, Map.of()),
        seed,
        new SolveResult(outcome, objective, bound, seconds, false, "", points, Map.of(), null));
  }
}
