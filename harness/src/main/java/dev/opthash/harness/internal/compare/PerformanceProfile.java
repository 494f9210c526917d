package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Chart;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * A performance profile of solvers' times (Dolan and Moré, <i>Benchmarking Optimization Software
 * with Performance Profiles</i>, 2002). Each pair of an instance and a seed is one problem p, and
 * t(p, s) is the time that solver s took to reach some goal on it.
 *
 * <pre>
 * ratio(p, s)   = t(p, s) / min over all solvers s′ of t(p, s′)
 * profile(s, τ) = the share of the problems p for which ratio(p, s) ≤ τ
 * </pre>
 *
 * <p>Dividing by the fastest time gives easy and hard problems equal weight. At τ = 1 the profile
 * is the share on which s was fastest. A run that missed the goal has no ratio, so the profile
 * levels off at the share that s solved.
 */
final class PerformanceProfile {
  /** Times below this many seconds are noise, and are raised to it. */
  static final double RESOLUTION = 1e-3;

  private record ProblemKey(String instance, long seed) {
    static ProblemKey of(SolverRun run) {
      return new ProblemKey(run.instance(), run.seed());
    }
  }

  private final List<SolverRun> runs;
  private final ToDoubleFunction<SolverRun> seconds;
  private final Map<ProblemKey, List<SolverRun>> byProblem;

  /** {@code seconds} gives a run's time to the goal, or NaN if it missed the goal. */
  PerformanceProfile(List<SolverRun> runs, ToDoubleFunction<SolverRun> seconds) {
    this.runs = runs;
    this.seconds = seconds;
    byProblem = ComparisonStatistics.grouped(runs, ProblemKey::of);
  }

  private double ratio(SolverRun run) {
    List<SolverRun> sameProblem = Objects.requireNonNull(byProblem.get(ProblemKey.of(run)));
    double fastest = ComparisonStatistics.describe(sameProblem, seconds).getMin();
    return Math.max(RESOLUTION, seconds.applyAsDouble(run)) / Math.max(RESOLUTION, fastest);
  }

  /** A staircase for each solver, which rises by one run at each of its ratios. */
  Chart chart(String title) {
    double rightEdge = 2 * Math.max(5, ComparisonStatistics.describe(runs, this::ratio).getMax());
    return staircases(title, "Factor of the fastest time", runs, this::ratio, rightEdge);
  }

  /** For each solver, the share of its runs in which a value is at most x. NaN never is. */
  static Chart staircases(
      String title,
      String xTitle,
      List<SolverRun> runs,
      ToDoubleFunction<SolverRun> value,
      double rightEdge) {
    Chart chart = Chart.ofPercentages(title, Chart.XAxis.log(xTitle), "Share of runs (%)");
    ComparisonStatistics.grouped(runs, SolverRun::label)
        .forEach(
            (label, own) -> {
              double[] values = ComparisonStatistics.describe(own, value).getSortedValues();
              chart.declare(label, Chart.Style.STEPS);
              if (values.length > 0) {
                chart.add(label, Chart.Style.STEPS, values[0], 0);
                for (int at = 0; at < values.length; at++) {
                  chart.add(label, Chart.Style.STEPS, values[at], 100.0 * (at + 1) / own.size());
                }
                chart.add(label, Chart.Style.STEPS, rightEdge, 100.0 * values.length / own.size());
              }
            });
    return chart;
  }
}
