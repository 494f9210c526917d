package dev.opthash.harness.internal.compare;

import static java.util.Objects.requireNonNull;

import dev.opthash.harness.internal.compare.ComparisonSummary.Measure;
import dev.opthash.harness.internal.report.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Words a comparison's conclusion. Contradictions come first, because each shows a bug in a solver.
 * Then come the winners, what each library added, new best schemes, and the runs that went wrong.
 */
final class ComparisonVerdict {
  /** More sentences on shared models than this are left to a section of their own. */
  static final int MAX_MODELS = 3;

  private final ComparisonResult result;
  private final ComparisonStatistics statistics;
  private final ComparisonSummary summary;

  ComparisonVerdict(ComparisonResult result) {
    this.result = result;
    statistics = result.statistics();
    summary = result.summary;
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (result.isPartial()) {
      sentences.add(
          "PARTIAL: the study was stopped after %s of %s. The summary covers the %s that all solvers finished."
              .formatted(
                  Text.whole(statistics.runs().size()),
                  Text.counted(result.plannedRuns(), "run"),
                  Text.counted(result.completeInstances().size(), "instance")));
    }
    sentences.addAll(contradictions());

    sentences.addAll(models());
    if (!summary.rows().isEmpty()) {
      sentences.add(proofs());
      sentences.addAll(schemes());
      if (result.plan.seeds() == 1 && summary.rows().size() > 1) {
        sentences.add("With one seed there is no spread, so any lead may be chance.");
      }
    }
    sentences.addAll(result.credit.sentences());
    sentences.addAll(newBests());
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

  private List<String> models() {
    if (result.models.size() <= MAX_MODELS) {
      return result.models;
    }
    boolean allHaveOptimum =
        statistics.runs().stream()
            .filter(run -> run.outcome() != RunOutcome.SKIPPED)
            .allMatch(run -> requireNonNull(run.model()).hasOptimum());
    return List.of(
        "The libraries got the same "
            + result.models.size()
            + " models. "
            + (allHaveOptimum
                ? "Each model's optimum is its problem's."
                : "The optimum of some may be above their problem's; the section Models says"
                    + " which."));
  }

  private String proofs() {
    String proved = result.plan.sameModel() ? "proved the model's optimum" : "proved optimality";
    if (summary.rows().stream().allMatch(row -> row.proofs() == 0)) {
      return "No solver " + proved + " within the limit.";
    }
    ComparisonSummary.Row first = summary.leaders(Measure.SECONDS_TO_PROOF).get(0);
    return winner(
        Measure.SECONDS_TO_PROOF,
        "%s in %s of %s, with a time to proof of %s s"
            .formatted(
                proved,
                first.proofs(),
                Text.counted(first.runs(), "run"),
                Text.seconds(least(Measure.SECONDS_TO_PROOF))));
  }

  private List<String> schemes() {
    if (statistics.runs().stream().allMatch(run -> Double.isNaN(run.objective()))) {
      return List.of("No solver found a scheme.");
    }
    return List.of(
        winner(
            Measure.GAP_TO_BEST,
            "has the least mean gap to best, " + Text.gap(least(Measure.GAP_TO_BEST))),
        winner(
            Measure.PRIMAL_INTEGRAL,
            "has the least primal integral, "
                + Text.seconds(least(Measure.PRIMAL_INTEGRAL))
                + " s"));
  }

  private double least(Measure measure) {
    return summary.leaders(measure).get(0).score(measure).mean();
  }

  /** Names the solver with the least mean, and says whether that makes it the winner. */
  private String winner(Measure measure, String deed) {
    List<SolverConfiguration> leaders =
        summary.leaders(measure).stream().map(ComparisonSummary.Row::configuration).toList();
    String claim = leaders.get(0).label() + " " + deed;
    if (leaders.size() > 1) {
      String others =
          leaders.size() > 2 && leaders.size() == summary.rows().size()
              ? "all the others"
              : leaders.stream()
                  .skip(1)
                  .map(SolverConfiguration::label)
                  .collect(Collectors.joining("; "));
      return "Tie: "
          + claim
          + (measure == Measure.SECONDS_TO_PROOF
              ? ", but that time ties with "
              : ", but it ties with ")
          + others
          + ".";
    }
    return result
        .credit
        .objection(leaders.get(0), run -> summary.of(measure, run))
        .map(why -> "No winner: " + claim + ", but " + why + ".")
        .orElse("Best: " + claim + ".");
  }

  private List<String> newBests() {
    List<String> sentences = new ArrayList<>();
    for (String instance : statistics.byInstance().keySet()) {
      Optional<KnownBest> known = statistics.knownBest(instance);
      Optional<SolverRun> best = statistics.bestRun(instance);
      if (known.isPresent() && best.isPresent() && known.get().isAbove(best.get().objective())) {
        sentences.add(
            "NEW BEST on %s: %s with seed %s found %s, which beats the known best, %s."
                .formatted(
                    instance,
                    best.get().label(),
                    best.get().seed(),
                    Text.precise(best.get().objective()),
                    Text.precise(known.get().objective())));
      }
    }
    return sentences;
  }

  /** One sentence for each kind of contradiction, instance and solver, whatever the seeds. */
  private Collection<String> contradictions() {
    Map<List<String>, String> sentences = new LinkedHashMap<>();
    for (SolverRun run : statistics.runs()) {
      String start = "CONTRADICTION on " + run.instance() + ": ";
      String bound =
          start
              + "the bound of "
              + run.label()
              + ", "
              + Text.precise(run.lowerBound())
              + ", is above ";
      statistics
          .refuter(run)
          .ifPresent(
              refuter ->
                  sentences.putIfAbsent(
                      List.of("run", run.instance(), run.label()),
                      bound
                          + "the objective of "
                          + refuter.label()
                          + ", "
                          + Text.precise(refuter.objective())
                          + "."));
      if (statistics.contradictsKnownBest(run)) {
        double known = statistics.knownBest(run.instance()).orElseThrow().objective();
        sentences.putIfAbsent(
            List.of("known", run.instance(), run.label()),
            bound + "the known best, " + Text.precise(known) + ".");
      }
      if (run.result().boundDropped()) {
        sentences.putIfAbsent(
            List.of("own", run.instance(), run.label()),
            start + run.label() + " gave a bound above a scheme of its own run.");
      }
    }
    return sentences.values();
  }
}
