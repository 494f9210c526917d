package dev.opthash.harness.internal.compare;

import static dev.opthash.harness.internal.compare.ComparisonStatistics.median;

import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Arranges a comparison into a page: the summary first, then each instance, and raw figures last.
 */
public final class ComparisonLayout {
  /** A study of more pairs of an instance and a solver gets no chart of each chain's stages. */
  private static final int MAX_STAGE_CHARTS = 12;

  private final ComparisonResult result;
  private final ComparisonStatistics statistics;
  private final RunTables tables;

  /** Where there are several instances, the details are folded away and stay off the terminal. */
  private final boolean isSingle;

  private ComparisonLayout(ComparisonResult result) {
    this.result = result;
    statistics = result.statistics();
    tables = new RunTables(result);
    isSingle = result.instances.size() == 1;
  }

  public static Page page(ComparisonResult result) {
    return new ComparisonLayout(result).page();
  }

  private Page page() {
    List<Section> sections = new ArrayList<>();
    if (!result.summary.rows().isEmpty()) {
      sections.add(new SummaryTable(result).section());
      sections.add(profiles());
    }
    sections.add(instances());
    if (!isSingle) {
      sections.add(overview());
      sections.add(
          Section.htmlOnly(
              "Each instance", "Open one for its results and charts.", List.of(), List.of()));
    }
    statistics.byInstance().forEach((name, runs) -> sections.add(instance(name, runs)));
    sections.add(
        new Section(
            "Results",
            resultsRemark(),
            List.of(),
            List.of(tables.results(statistics.runs(), !isSingle)),
            Section.OnPage.ABSENT,
            true));
    List<Section> details = nonEmpty(models(), libraries(), notes());
    if (!details.isEmpty()) {
      sections.add(Section.htmlOnly("Details", "", List.of(), List.of()));
      sections.addAll(details);
    }
    String subject =
        isSingle
            ? result.instances.keySet().iterator().next()
            : result.instances.size() + " instances";
    return new Page(
        "Solvers on " + subject + (result.isPartial() ? " (partial)" : ""),
        new ComparisonVerdict(result).sentences(),
        sections,
        result.environment(),
        nonEmpty(
            Section.folded(
                "Every run",
                "What it takes to repeat each run, and how it ended.",
                tables.everyRun(),
                false),
            Section.folded(
                "Statistics",
                "What each stage counted, in the first seed's runs.",
                tables.stageStatistics(),
                isSingle)));
  }

  private static List<Section> nonEmpty(Section... sections) {
    return Stream.of(sections)
        .filter(section -> !section.tables().get(0).rows().isEmpty())
        .toList();
  }

  private Section instances() {
    TextTable table =
        new TextTable(
            "Instance",
            ">Keys",
            ">Features",
            ">Buckets",
            ">Lambda",
            ">Known best",
            ">Best found",
            ">Best bound");
    result.instances.forEach(
        (name, problem) ->
            table.add(
                name,
                Text.whole(problem.size()),
                Text.whole(problem.dimensions()),
                Text.whole(problem.buckets()),
                Text.precise(problem.lambda()),
                Text.precise(
                    statistics.knownBest(name).map(KnownBest::objective).orElse(Double.NaN)),
                Text.precise(statistics.bestRun(name).map(SolverRun::objective).orElse(Double.NaN)),
                Text.precise(
                    ComparisonStatistics.describe(
                            statistics.byInstance().getOrDefault(name, List.of()),
                            SolverRun::lowerBound)
                        .getMax())));
    return Section.everywhere(
        "Instances",
        "Gaps are measured from the known best objective, or without one from the best found.",
        List.of(),
        List.of(table));
  }

  /** A row for each instance, and a column for each solver. */
  private Section overview() {
    List<String> labels = statistics.runs().stream().map(SolverRun::label).distinct().toList();
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("Instance"), labels.stream().map(label -> ">" + label))
                .toArray(String[]::new));
    statistics
        .byInstance()
        .forEach(
            (name, runs) -> {
              Map<String, List<SolverRun>> byLabel =
                  ComparisonStatistics.grouped(runs, SolverRun::label);
              table.add(
                  Stream.concat(
                          Stream.of(name),
                          labels.stream()
                              .map(label -> inBrief(byLabel.getOrDefault(label, List.of()))))
                      .toArray(String[]::new));
            });
    return Section.htmlOnly(
        "Overview",
        "The median seconds to a proof where most seeds had one, and otherwise the median gap to"
            + " best.",
        List.of(),
        List.of(table));
  }

  private String inBrief(List<SolverRun> runs) {
    Optional<RunOutcome> failure =
        runs.stream().map(SolverRun::outcome).filter(RunOutcome::isFailure).findFirst();
    if (failure.isPresent()) {
      return Text.words(failure.get());
    }
    List<SolverRun> proofs = runs.stream().filter(statistics::isProof).toList();
    if (2 * proofs.size() > runs.size()) {
      return Text.rough(median(proofs, SolverRun::secondsToProof)) + " s";
    }
    double gap = median(runs, statistics::gapToBest);
    return Double.isNaN(gap) && !runs.isEmpty() ? Text.words(runs.get(0).outcome()) : Text.gap(gap);
  }

  private Section instance(String name, List<SolverRun> runs) {
    long firstSeed = result.plan.options().seed();
    boolean withStages = result.plannedRuns() / result.plan.seeds() <= MAX_STAGE_CHARTS;
    return new Section(
        name,
        "The charts show the first seed's runs. " + resultsRemark(),
        TraceCharts.of(runs.stream().filter(run -> run.seed() == firstSeed).toList(), withStages),
        List.of(tables.results(runs, false)),
        isSingle ? Section.OnPage.OPEN : Section.OnPage.FOLDED,
        false);
  }

  private String resultsRemark() {
    return "The table has the medians over the seeds, and for the time to proof over those that"
        + " proved. Its spread is from the best seed's objective to the worst's."
        + (result.plan.sameModel()
            ? " Each library had one model and its start, and no other help, so the times,"
                + " objectives and bounds are its own."
            : "");
  }

  private Section models() {
    TextTable table = new TextTable("Model");
    if (result.models.size() > ComparisonVerdict.MAX_MODELS) {
      result.models.forEach(table::add);
    }
    return Section.folded("Models", "What the libraries were given.", table, true);
  }

  private Section libraries() {
    return Section.folded(
        "What the libraries did",
        "Medians. On the formulation columns our own search runs the stage, and calls the library"
            + " when it has a list for it. The control is the same chain with no-library.",
        tables.libraries(),
        isSingle);
  }

  /** A terminal gets the notes of several instances only if they explain a failure. */
  private Section notes() {
    boolean anyFailure = statistics.runs().stream().anyMatch(run -> run.outcome().isFailure());
    return Section.folded(
        "Notes", "What the backends said.", tables.notes(), isSingle || anyFailure);
  }

  private Section profiles() {
    List<SolverRun> runs = result.completeInstances().stream().flatMap(List::stream).toList();
    PerformanceProfile toProof =
        new PerformanceProfile(
            runs, run -> statistics.isProof(run) ? run.secondsToProof() : Double.NaN);
    PerformanceProfile toBestKnown =
        new PerformanceProfile(
            runs, run -> statistics.reachedBest(run) ? run.secondsToBest() : Double.NaN);
    // A gap within the tolerance of a proof is drawn at that tolerance, since the axis has no 0.
    Chart gaps =
        PerformanceProfile.staircases(
            "Final gap to best",
            "Gap (%)",
            runs,
            run -> 100 * Math.max(Solution.TOLERANCE, statistics.gapToBest(run)),
            100);
    return Section.htmlOnly(
        "Performance profiles",
        "The share of its runs in which a solver ended within a gap, or was within a factor of the"
            + " fastest. Higher and further left is better. A solver that never got there has no"
            + " line.",
        List.of(
            gaps,
            toProof.chart("Time to a proof"),
            toBestKnown.chart("Time to the best known scheme")),
        List.of());
  }
}
