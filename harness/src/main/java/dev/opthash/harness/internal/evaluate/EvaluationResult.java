package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.report.Json;
import dev.opthash.harness.internal.report.Page;
import java.util.ArrayList;
import java.util.List;

/** The scores of an evaluation, by budget and then by estimator, and the page that reports them. */
public record EvaluationResult(List<EstimatorScore> scores, Page page) {
  /** A row of the CSV file. The names of its components are the released names of the columns. */
  private record CsvRow(
      String estimator,
      long memory,
      long bytes,
      String setting,
      String period,
      MeanErrors all,
      MeanErrors seen,
      MeanErrors unseen) {
    static CsvRow of(EstimatorScore score, String period, ErrorBreakdown errors) {
      return new CsvRow(
          score.name(),
          score.memory(),
          score.peakBytes(),
          score.setting(),
          period,
          errors.all(),
          errors.seen(),
          errors.unseen());
    }
  }

  /**
   * For each score, a row for the whole stream with a blank period, and then one for each period.
   */
  public List<?> csvRows() {
    List<Object> rows = new ArrayList<>();
    for (EstimatorScore score : scores) {
      rows.add(Json.joined(CsvRow.of(score, "", score.atEnd()), score.keyMeasures()));
      score.periods().forEach(at -> rows.add(CsvRow.of(score, at.period().name(), at.errors())));
    }
    return rows;
  }
}
