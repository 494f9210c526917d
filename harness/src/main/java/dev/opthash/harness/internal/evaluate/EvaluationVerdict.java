package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.rivals.Role;
import java.util.List;
import java.util.Set;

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
    return statistics.budgets().stream()
        .map(memory -> Metric.sentence(memory, metric -> clause(memory, metric)))
        .toList();
  }

  private String clause(long memory, Metric metric) {
    EstimatorScore ours = statistics.best(Set.of(Role.OURS, Role.UNLEARNED), memory, metric);
    EstimatorScore rival = statistics.best(Set.of(Role.RIVAL), memory, metric);
    double ourError = metric.of(ours.atEnd().all());
    double rivalError = metric.of(rival.atEnd().all());
    return metric.clause(ours.name(), ourError, rival.name(), rivalError);
  }
}
