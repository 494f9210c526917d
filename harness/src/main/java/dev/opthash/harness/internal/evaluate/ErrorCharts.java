package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.report.Chart;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Charts of estimators' errors, one for each metric. Our sketches have solid lines, and the others
 * dashed ones.
 */
public final class ErrorCharts {
  private final Map<Metric, Chart> charts = new EnumMap<>(Metric.class);

  private ErrorCharts(String when, Chart.XAxis xAxis) {
    for (Metric metric : Metric.values()) {
      charts.put(metric, new Chart(metric.title() + " " + when, xAxis, metric.title()));
    }
  }

  /**
   * Errors against the budget.
   *
   * @param when ends each title, such as "after day 30"
   * @param errors picks from a score the errors at that time
   */
  public static List<Chart> byMemory(
      List<EstimatorScore> scores, String when, Function<EstimatorScore, MeanErrors> errors) {
    ErrorCharts pair = new ErrorCharts(when, Chart.XAxis.log("Memory (KB)"));
    scores.forEach(score -> pair.add(score, score.memory() / 1e3, errors.apply(score)));
    return List.copyOf(pair.charts.values());
  }

  /** Errors against time, for the scores at one budget. */
  static List<Chart> byPeriod(List<EstimatorScore> scores, String when, boolean hasNamedPeriods) {
    String xTitle =
        hasNamedPeriods ? "Period, from the end of the prefix" : "Share of the stream (%)";
    ErrorCharts pair = new ErrorCharts(when, Chart.XAxis.linear(xTitle));
    for (EstimatorScore score : scores) {
      for (int index = 0; index < score.periods().size(); index++) {
        EstimatorScore.AtPeriod at = score.periods().get(index);
        // A tenth of the stream is plotted at its percentage, and a named period at its index.
        pair.add(score, at.period().endPercent().orElse(index), at.errors().all());
      }
    }
    return List.copyOf(pair.charts.values());
  }

  private void add(EstimatorScore score, double x, MeanErrors errors) {
    Chart.Style style =
        score.family().role().learnsFromPrefix() ? Chart.Style.LINE : Chart.Style.DASHED;
    charts.forEach((metric, chart) -> chart.add(score.name(), style, x, metric.of(errors)));
  }
}
