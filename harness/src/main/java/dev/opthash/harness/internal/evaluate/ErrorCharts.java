package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.rivals.Role;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Charts of estimators' errors, one for each metric. Our sketches have solid lines, and the others
 * dashed ones.
 */
public final class ErrorCharts {
  private static final Set<String> WELL_KNOWN = Set.of("count-min", "datasketches");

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

  /**
   * Errors against the budget, of the sketch that most users take and of the best rival at each.
   */
  static List<Chart> besideBestRival(EvaluationStatistics statistics) {
    ErrorCharts pair = new ErrorCharts("at equal bytes", Chart.XAxis.log("Memory (KB)"));
    pair.charts.forEach(
        (metric, chart) -> {
          for (long memory : statistics.budgets()) {
            BiConsumer<String, EstimatorScore> plot =
                (name, score) ->
                    chart.add(name, style(score), memory / 1e3, metric.of(score.atEnd().all()));
            statistics.atBudget(memory).stream()
                .filter(score -> score.family().role() == Role.UNLEARNED)
                .forEach(score -> plot.accept("opthash count", score));
            plot.accept("best rival", statistics.best(Set.of(Role.RIVAL), memory, metric));
            statistics.atBudget(memory).stream()
                .filter(score -> WELL_KNOWN.contains(score.name()))
                .forEach(score -> plot.accept(score.name(), score));
          }
        });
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
    charts.forEach((metric, chart) -> chart.add(score.name(), style(score), x, metric.of(errors)));
  }

  private static Chart.Style style(EstimatorScore score) {
    Role role = score.family().role();
    return role == Role.RIVAL || role == Role.ORACLE ? Chart.Style.DASHED : Chart.Style.LINE;
  }
}
