package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Words a comparison's conclusion. Contradictions come first, because each shows a bug in a solver.
 * Then come the winners, and then the solvers whose runs went wrong.
 */
final class ComparisonVerdict {
  private final ComparisonStatistics statistics;

  ComparisonVerdict(ComparisonStatistics statistics) {
    this.statistics = statistics;
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>(contradictions());
    sentences.add(
        statistics
            .mostSuccessful(
                run -> run.outcome() == RunOutcome.OPTIMAL && statistics.reachedBest(run),
                SolverRun::secondsToProof)
            .map(winner -> best(winner, "proved optimality"))
            .orElse("No solver proved optimality within the limit."));
    sentences.add(
        statistics
            .mostSuccessful(statistics::reachedBest, SolverRun::secondsToBest)
            .map(winner -> best(winner, "reached the best known scheme"))
            .orElse("No solver found a scheme."));
    for (RunOutcome outcome : List.of(RunOutcome.CRASHED, RunOutcome.FAILED, RunOutcome.OVERRAN)) {
      List<String> labels =
          statistics.runs().stream()
              .filter(run -> run.outcome() == outcome)
              .map(SolverRun::label)
              .distinct()
              .toList();
      if (!labels.isEmpty()) {
        sentences.add("Runs that " + Text.words(outcome) + ": " + String.join("; ", labels) + ".");
      }
    }
    return sentences;
  }

  private static String best(ComparisonStatistics.Success winner, String goal) {
    return "Best: %s %s in %s of %s runs, in a median of %s s."
        .formatted(
            winner.configuration().label(),
            goal,
            winner.reached(),
            winner.runs(),
            Text.seconds(winner.medianSeconds()));
  }

  /** A set, because several seeds often give the same sentence. */
  private Set<String> contradictions() {
    Set<String> sentences = new LinkedHashSet<>();
    for (ComparisonStatistics.RefutedBound refuted : statistics.refutedBounds()) {
      sentences.add(
          "CONTRADICTION on %s: the bound of %s, %s, is above the objective of %s, %s."
              .formatted(
                  refuted.claimant().instance(),
                  refuted.claimant().label(),
                  Text.precise(refuted.claimant().lowerBound()),
                  refuted.refuter().label(),
                  Text.precise(refuted.refuter().objective())));
    }
    for (SolverRun run : statistics.selfRefutedRuns()) {
      sentences.add(
          "CONTRADICTION on %s: %s gave a bound above a scheme of its own run."
              .formatted(run.instance(), run.label()));
    }
    return sentences;
  }
}
