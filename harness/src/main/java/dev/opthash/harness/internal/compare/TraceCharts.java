package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Chart;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Charts how the objectives and lower bounds of some runs on one instance moved over time. */
final class TraceCharts {
  private static final Chart.XAxis SECONDS = Chart.XAxis.log("Seconds");

  private TraceCharts() {}

  /** One chart of all objectives, one of all bounds, and one for each run of several stages. */
  static List<Chart> of(List<SolverRun> runs) {
    Chart objectives = new Chart("Objective", SECONDS, "Objective");
    Chart bounds = new Chart("Lower bound", SECONDS, "Lower bound");
    List<Chart> charts = new ArrayList<>(List.of(objectives, bounds));
    for (SolverRun run : runs) {
      plot(objectives, run.label(), run, TracePoint::objectiveOrNaN, run.objective());
      plot(bounds, run.label(), run, TracePoint::lowerBound, run.lowerBound());
      if (run.result().trace().stream().map(TracePoint::stage).distinct().count() > 1) {
        charts.add(stages(run));
      }
    }
    return charts;
  }

  private static Chart stages(SolverRun run) {
    Chart chart = new Chart("The stages of " + run.label(), SECONDS, "Objective and bound");
    plot(chart, "objective", run, TracePoint::objectiveOrNaN, run.objective());
    plot(chart, "lower bound", run, TracePoint::lowerBound, run.lowerBound());
    for (TracePoint point : run.result().trace()) {
      chart.add(point.stage() + " starts", Chart.Style.VERTICAL_LINE, x(point.seconds()), 0);
    }
    return chart;
  }

  /** Plots one value along a run's trace, and its final value at the time when the run ended. */
  private static void plot(
      Chart chart,
      String series,
      SolverRun run,
      ToDoubleFunction<TracePoint> value,
      double finalValue) {
    List<Chart.Point> points = new ArrayList<>();
    for (TracePoint point : run.result().trace()) {
      points.add(new Chart.Point(x(point.seconds()), value.applyAsDouble(point)));
    }
    points.add(new Chart.Point(x(run.result().seconds()), finalValue));
    chart.declare(series, Chart.Style.STEPS);
    for (Chart.Point point : points) {
      // Every run starts with the trivial bound 0, which is worth showing only if it is the
      // optimum.
      if (point.y() > 0 || run.objective() == 0) {
        chart.add(series, Chart.Style.STEPS, point.x(), point.y());
      }
    }
  }

  /** A logarithmic axis cannot show a time of 0. */
  private static double x(double seconds) {
    return Math.max(PerformanceProfile.RESOLUTION, seconds);
  }
}
