package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.Text;
import dev.opthash.harness.internal.rivals.Role;
import java.util.List;

/**
 * Words an evaluation's conclusion: for each budget and metric, the best of our modes against the
 * best rival. The paper's estimator and the oracle are left out, because a user could not run
 * either within the budget.
 */
final class EvaluationVerdict {
  private final EvaluationStatistics statistics;

  EvaluationVerdict(EvaluationStatistics statistics) {
    this.statistics = statistics;
  }

  /** One sentence for each budget. */
  List<String> sentences() {
    return statistics.budgets().stream().map(this::sentence).toList();
  }

  private String sentence(long memory) {
    return "At %s: %s; %s."
        .formatted(
            Text.bytes(memory), clause(memory, Metric.AVERAGE), clause(memory, Metric.WEIGHTED));
  }

  private String clause(long memory, Metric metric) {
    EstimatorScore ours = statistics.best(Role.OURS, memory, metric);
    EstimatorScore rival = statistics.best(Role.RIVAL, memory, metric);
    int order = Double.compare(error(ours, metric), error(rival, metric));
    if (order == 0) {
      return "%s and %s tie in %s error, at %s"
          .formatted(
              ours.name(), rival.name(), Text.words(metric), Text.number(error(ours, metric)));
    }
    EstimatorScore winner = order < 0 ? ours : rival;
    EstimatorScore loser = order < 0 ? rival : ours;
    return "%s wins in %s error, %s against %s for %s"
        .formatted(
            winner.name(),
            Text.words(metric),
            Text.number(error(winner, metric)),
            Text.number(error(loser, metric)),
            loser.name());
  }

  private static double error(EstimatorScore score, Metric metric) {
    return metric.of(score.atEnd().all());
  }
}
