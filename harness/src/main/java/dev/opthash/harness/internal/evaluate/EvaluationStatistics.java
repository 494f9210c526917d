package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.rivals.EstimatorFamily;
import dev.opthash.harness.internal.rivals.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Answers the questions that a report asks of an evaluation's scores. */
final class EvaluationStatistics {
  /** An estimator that ends with less than this share of its budget has left much of it unused. */
  private static final double MIN_USED_SHARE = 0.8;

  private final List<EstimatorScore> scores;

  EvaluationStatistics(List<EstimatorScore> scores) {
    this.scores = scores;
  }

  List<Long> budgets() {
    return scores.stream().map(EstimatorScore::memory).distinct().toList();
  }

  List<EstimatorFamily> families() {
    return scores.stream().map(EstimatorScore::family).distinct().toList();
  }

  List<EstimatorScore> atBudget(long memory) {
    return scores.stream().filter(score -> score.memory() == memory).toList();
  }

  /**
   * Of the estimators in some roles, the one with the least error over all keys. The first wins a
   * tie.
   */
  EstimatorScore best(Set<Role> roles, long memory, Metric metric) {
    return atBudget(memory).stream()
        .filter(score -> roles.contains(score.family().role()))
        .min(Comparator.comparingDouble(score -> metric.of(score.atEnd().all())))
        .orElseThrow();
  }

  /** A family's scores at the budgets of which it left much unused. */
  List<EstimatorScore> wellUnderBudget(EstimatorFamily family) {
    return scores.stream()
        .filter(score -> score.family().equals(family))
        .filter(score -> score.finalBytes() < MIN_USED_SHARE * (double) score.memory())
        .toList();
  }
}
