package dev.opthash.harness.internal.finished;

import dev.opthash.harness.internal.evaluate.Metric;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.sketch.TableInfo;
import java.util.List;
import java.util.stream.Stream;

/**
 * Arranges the scores on finished counts into a page.
 *
 * @param exact the smallest table without error
 * @param omissions a sentence for each score that is missing
 */
record FinishedLayout(List<FinishedScore> scores, TableInfo exact, List<String> omissions) {
  Page page(String streamName, long seed) {
    Section errors =
        Section.everywhere(
            "Errors over all keys",
            remark(),
            Stream.of(Metric.values()).map(this::chart).toList(),
            List.of(table()));
    return new Page(
        "Finished counts of " + streamName,
        new FinishedVerdict(scores).sentences(),
        List.of(errors),
        List.of(seed));
  }

  private String remark() {
    String remark =
        ("%s keys, which an exact table holds in %s bytes. Every estimator is given all the counts,"
                + " and the sketches have the best of their settings. The weighted error weighs"
                + " each key by its count. The last columns are the share of absent keys that get a"
                + " count, and the mean estimate of all absent keys.")
            .formatted(Text.whole(exact.keys()), Text.whole(exact.bytes()));
    return (remark + " " + String.join(" ", omissions)).strip();
  }

  private TextTable table() {
    TextTable table =
        new TextTable(
            ">Memory",
            "Estimator",
            "Setting",
            ">Bytes",
            ">Average",
            ">Weighted",
            ">Absent > 0",
            ">Absent mean");
    for (FinishedScore score : scores) {
      table.add(
          Text.bytes(score.memory()),
          score.contender().label(),
          score.setting(),
          Text.whole(score.bytes()),
          Text.number(score.errors().average()),
          Text.number(score.errors().weighted()),
          Text.percent(score.falsePositiveRate()),
          Text.number(score.meanAbsentEstimate()));
    }
    return table;
  }

  private Chart chart(Metric metric) {
    Chart chart =
        new Chart(metric.title() + " by memory", Chart.XAxis.log("Memory (KB)"), metric.title());
    for (FinishedScore score : scores) {
      chart.add(
          score.contender().label(),
          score.contender() == Contender.TABLE ? Chart.Style.LINE : Chart.Style.DASHED,
          (double) score.memory() / 1e3,
          metric.of(score.errors()));
    }
    return chart;
  }
}
