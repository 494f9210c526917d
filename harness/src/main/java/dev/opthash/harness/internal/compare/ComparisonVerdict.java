package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Words a comparison's conclusion. Contradictions come first, because each shows a bug in a solver.
 * Then come the winners, what each library added, and the solvers whose runs went wrong.
 */
final class ComparisonVerdict {
  private final ComparisonStatistics statistics;
  private final LibraryCredit credit;

  /** What to say of each model that the libraries shared. */
  private final List<String> models;

  ComparisonVerdict(ComparisonStatistics statistics, LibraryCredit credit, List<String> models) {
    this.credit = credit;
    this.models = models;
    this.statistics = statistics;
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>(contradictions());
    sentences.addAll(models);
    String proved = models.isEmpty() ? "proved optimality" : "proved the model's optimum";
    sentences.add(
        best(
                run -> run.outcome() == RunOutcome.OPTIMAL && statistics.reachedBest(run),
                SolverRun::secondsToProof,
                proved)
            .orElse("No solver " + proved + " within the limit."));
    sentences.add(
        best(statistics::reachedBest, SolverRun::secondsToBest, "reached the best known scheme")
            .orElse("No solver found a scheme."));
    sentences.addAll(credit.sentences());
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

  private Optional<String> best(
      Predicate<SolverRun> goal, ToDoubleFunction<SolverRun> seconds, String deed) {
    return statistics
        .mostSuccessful(goal, seconds)
        .map(
            first -> {
              String result =
                  "%s %s in %s of %s runs, in a median of %s s"
                      .formatted(
                          first.configuration().label(),
                          deed,
                          first.reached(),
                          first.runs(),
                          Text.seconds(first.medianSeconds()));
              return objection(
                      first, run -> goal.test(run) ? seconds.applyAsDouble(run) : Double.NaN)
                  .map(why -> "No winner: " + result + ", but " + why + ".")
                  .orElse("Best: " + result + ".");
            });
  }

  private Optional<String> objection(
      ComparisonStatistics.Success first, ToDoubleFunction<SolverRun> seconds) {
    // On a shared model, a time of 0 means that the start was as good already.
    return !models.isEmpty() && first.medianSeconds() == 0
        ? Optional.of("that was the start, which every library was given")
        : credit.objection(first.configuration(), seconds);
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
