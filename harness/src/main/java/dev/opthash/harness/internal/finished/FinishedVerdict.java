package dev.opthash.harness.internal.finished;

import dev.opthash.harness.internal.evaluate.Metric;
import dev.opthash.harness.internal.report.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Words the conclusion on finished counts: for each budget and metric, the table against the best
 * of the others, and then what the table pays for that in absent keys.
 */
record FinishedVerdict(List<FinishedScore> scores) {
  List<String> sentences() {
    List<FinishedScore> tables =
        scores.stream().filter(score -> score.contender() == Contender.TABLE).toList();
    List<String> sentences = new ArrayList<>();
    for (FinishedScore table : tables) {
      sentences.add(Metric.sentence(table.memory(), metric -> clause(table, metric)));
    }
    tables.stream()
        // Even one check bit would turn half of the absent keys away.
        .filter(table -> table.falsePositiveRate() > 0.75)
        .reduce((smaller, larger) -> larger)
        .ifPresent(
            table ->
                sentences.add(
                    "Absent keys are not in these errors. Up to "
                        + Text.bytes(table.memory())
                        + " the table spends nothing on them, and they read as packed keys do."));
    return sentences;
  }

  private String clause(FinishedScore table, Metric metric) {
    FinishedScore other =
        scores.stream()
            .filter(score -> score.memory() == table.memory())
            .filter(score -> score.contender() != Contender.TABLE)
            // Where the counts fit exactly, the geometric table is the same table.
            .filter(score -> !(score.contender().isTable() && isExact(score) && isExact(table)))
            .min(Comparator.comparingDouble(score -> metric.of(score.errors())))
            .orElseThrow();
    double ours = metric.of(table.errors());
    double theirs = metric.of(other.errors());
    return metric.clause("table", ours, other.contender().label(), theirs);
  }

  private static boolean isExact(FinishedScore score) {
    return score.errors().average() == 0;
  }
}
