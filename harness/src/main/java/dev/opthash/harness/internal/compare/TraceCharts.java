package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Chart;
import dev.opthash.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Charts how the schemes and bounds of some runs on one instance moved over time. Solvers differ in
 * the last percent, so each value is drawn as its distance from the best of its kind, on a log
 * scale.
 */
final class TraceCharts {
  private static final Chart.XAxis SECONDS = Chart.XAxis.log("Seconds");

  private final double bestObjective;
  private final double bestBound;

  private TraceCharts(List<SolverRun> runs) {
    bestObjective =
        runs.stream().mapToDouble(SolverRun::objective).filter(Double::isFinite).min().orElse(0);
    bestBound =
        runs.stream().mapToDouble(SolverRun::lowerBound).filter(Double::isFinite).max().orElse(0);
  }

  /**
   * One chart of all schemes, one of all bounds, and if asked one for each run of several stages.
   */
  static List<Chart> of(List<SolverRun> runs, boolean withStages) {
    TraceCharts best = new TraceCharts(runs);
    Chart objectives =
        Chart.logarithmic("Objective", SECONDS, "Above the best scheme (" + best.unit() + ")");
    Chart bounds =
        Chart.logarithmic("Lower bound", SECONDS, "Below the best bound (" + best.unit() + ")");
    List<Chart> charts = new ArrayList<>(List.of(objectives, bounds));
    for (SolverRun run : runs) {
      best.plotObjective(objectives, run.label(), run);
      best.plotBound(bounds, run.label(), run, best.bestBound);
      if (withStages
          && run.result().trace().stream().map(TracePoint::stage).distinct().count() > 1) {
        charts.add(best.stages(run));
      }
    }
    return charts;
  }

  private Chart stages(SolverRun run) {
    Chart chart =
        Chart.logarithmic(
            "The stages of " + run.label(), SECONDS, "From the best scheme (" + unit() + ")");
    plotObjective(chart, "objective", run);
    plotBound(chart, "lower bound", run, bestObjective);
    for (TracePoint point : run.result().trace()) {
      chart.add(point.stage() + " starts", Chart.Style.VERTICAL_LINE, x(point.seconds()), 0);
    }
    return chart;
  }

  private void plotObjective(Chart chart, String series, SolverRun run) {
    plot(
        chart,
        series,
        run,
        point -> point.objectiveOrNaN() - bestObjective,
        run.objective() - bestObjective);
  }

  private void plotBound(Chart chart, String series, SolverRun run, double reference) {
    plot(chart, series, run, point -> reference - point.lowerBound(), reference - run.lowerBound());
  }

  /** Plots a distance along a run's trace, and its final value at the time when the run ended. */
  private void plot(
      Chart chart,
      String series,
      SolverRun run,
      ToDoubleFunction<TracePoint> distance,
      double finalDistance) {
    chart.declare(series, Chart.Style.STEPS);
    for (TracePoint point : run.result().trace()) {
      chart.add(series, Chart.Style.STEPS, x(point.seconds()), y(distance.applyAsDouble(point)));
    }
    chart.add(series, Chart.Style.STEPS, x(run.result().seconds()), y(finalDistance));
  }

  /** No share can be taken of an optimum of 0. */
  private String unit() {
    return bestObjective > 0 ? "%" : "absolute";
  }

  /** A distance within the tolerance of a proof is none. */
  private double y(double distance) {
    if (distance <= Solution.TOLERANCE * bestObjective) {
      return 0;
    }
    return bestObjective > 0 ? 100 * distance / bestObjective : distance;
  }

  /** A logarithmic axis cannot show a time of 0. */
  private static double x(double seconds) {
    return Math.max(PerformanceProfile.RESOLUTION, seconds);
  }
}
