package dev.opthash.harness.internal.compare;

import static dev.opthash.harness.internal.compare.ComparisonStatistics.grouped;
import static dev.opthash.harness.internal.compare.ComparisonStatistics.median;
import static dev.opthash.harness.internal.compare.ComparisonStatistics.spread;

import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.internal.Seconds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Arranges a comparison's runs into the sections of a page. */
final class ComparisonLayout {
  private static final int MAX_INSTANCES_CHARTED = 6;

  private final ComparisonStatistics statistics;
  private final SolveOptions options;
  private final List<Long> seeds;
  private final List<String> models;
  private final LibraryCredit credit;

  /**
   * @param models a sentence on each model that the libraries shared
   */
  ComparisonLayout(ComparisonStatistics statistics, ComparisonPlan plan, List<String> models) {
    this.statistics = statistics;
    this.models = models;
    options = plan.options();
    seeds = plan.seedList();
    credit = new LibraryCredit(statistics, Seconds.of(options.timeLimit()));
  }

  Page page() {
    List<Section> sections = new ArrayList<>();
    sections.add(results());
    libraries().ifPresent(sections::add);
    notes().ifPresent(sections::add);
    stageStatistics().ifPresent(sections::add);
    sections.add(profiles());
    statistics.byInstance().entrySet().stream()
        .limit(MAX_INSTANCES_CHARTED)
        .forEach(instance -> sections.add(overTime(instance.getKey(), instance.getValue())));
    List<String> instances = List.copyOf(statistics.byInstance().keySet());
    String subject = instances.size() == 1 ? instances.get(0) : instances.size() + " instances";
    return new Page(
        "Solvers on " + subject,
        new ComparisonVerdict(statistics, credit, models).sentences(),
        sections,
        seeds);
  }

  private Section results() {
    TextTable table =
        new TextTable(
            "Instance",
            "Solver",
            "Status",
            ">Objective",
            ">Bound",
            ">Gap to best",
            ">Spread",
            ">To best (s)",
            ">To proof (s)");
    for (List<SolverRun> ofInstance : statistics.byInstance().values()) {
      for (List<SolverRun> runs : grouped(ofInstance, SolverRun::configuration).values()) {
        table.add(
            runs.get(0).instance(),
            runs.get(0).label(),
            outcomes(runs),
            Text.precise(median(runs, SolverRun::objective)),
            Text.precise(median(runs, SolverRun::lowerBound)),
            Text.percent(median(runs, statistics::gapToBest)),
            Text.percent(spread(runs)),
            Text.seconds(median(runs, SolverRun::secondsToBest)),
            Text.seconds(median(runs, SolverRun::secondsToProof)));
      }
    }
    String limits =
        "Medians over %s, with a limit of %s s and %s threads."
            .formatted(
                seeds.size() + (seeds.size() == 1 ? " seed" : " seeds"),
                Text.number(options.timeLimit().toMillis() / 1e3),
                options.threads());
    return Section.everywhere(
        "Results",
        limits
            + " The gap to best is 1 - best / objective. The spread is from the best seed's"
            + " objective to the worst's."
            + (models.isEmpty()
                ? ""
                : " Each library had one model and its start, and no other help, so the times,"
                    + " objectives and bounds are its own."),
        List.of(),
        List.of(table));
  }

  /** "OPTIMAL" if all runs ended alike, and otherwise like "2 OPTIMAL, 1 FEASIBLE". */
  private static String outcomes(List<SolverRun> runs) {
    Map<RunOutcome, List<SolverRun>> byOutcome = grouped(runs, SolverRun::outcome);
    if (byOutcome.size() == 1) {
      return runs.get(0).outcome().name();
    }
    return byOutcome.entrySet().stream()
        .map(group -> group.getValue().size() + " " + group.getKey())
        .collect(Collectors.joining(", "));
  }

  private Optional<Section> libraries() {
    TextTable table =
        new TextTable(
            "Instance",
            "Solver",
            ">Calls",
            ">In the library (s)",
            ">In all (s)",
            ">Gap",
            ">Control (s)",
            ">Control's gap");
    for (List<SolverRun> runs : credit.groups()) {
      List<SolverRun> control = credit.controlOf(runs);
      table.add(
          runs.get(0).instance(),
          runs.get(0).label(),
          Text.number(median(runs, SolverRun::libraryCalls)),
          Text.seconds(median(runs, SolverRun::librarySeconds)),
          Text.seconds(median(runs, run -> run.result().seconds())),
          Text.percent(median(runs, SolverRun::gap)),
          Text.seconds(median(control, run -> run.result().seconds())),
          Text.percent(median(control, SolverRun::gap)));
    }
    String remark =
        "Medians. On the formulation columns our own search runs the stage, and calls the library"
            + " when it has a list for it. The control is the same chain with no-library. A"
            + " difference within the seeds' spread, or within a tenth, is a tie.";
    return table.rows().isEmpty() || !models.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Section.everywhere("What the libraries did", remark, List.of(), List.of(table)));
  }

  private Optional<Section> notes() {
    TextTable table = new TextTable("Instance", "Solver", "Note");
    statistics.runs().stream()
        .filter(run -> !run.result().note().isEmpty())
        .map(run -> List.of(run.instance(), run.label(), run.result().note()))
        .distinct()
        .forEach(row -> table.add(row.toArray(String[]::new)));
    return table.rows().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Section.everywhere("Notes", "What the backends said.", List.of(), List.of(table)));
  }

  /** With several instances the table is long, so only the HTML page has it. */
  private Optional<Section> stageStatistics() {
    TextTable table = new TextTable("Instance", "Solver", "Stage", "Statistics");
    for (List<SolverRun> ofInstance : statistics.byInstance().values()) {
      for (SolverRun run : ofInstance) {
        if (run.seed() == seeds.get(0)) {
          run.result()
              .statistics()
              .forEach(
                  (stage, amounts) ->
                      table.add(run.instance(), run.label(), stage, Text.amounts(amounts)));
        }
      }
    }
    boolean onTerminal = statistics.byInstance().size() == 1;
    return table.rows().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section(
                "Statistics",
                "What each stage counted, in the first seed's runs.",
                List.of(),
                List.of(table),
                onTerminal));
  }

  private Section profiles() {
    PerformanceProfile toProof =
        new PerformanceProfile(statistics.runs(), SolverRun::secondsToProof);
    PerformanceProfile toBestKnown =
        new PerformanceProfile(
            statistics.runs(),
            run -> statistics.reachedBest(run) ? run.secondsToBest() : Double.NaN);
    return Section.htmlOnly(
        "Performance profiles",
        "The share of its runs in which a solver was within a factor of the fastest. Higher and"
            + " further left is better.",
        List.of(
            toProof.chart("Time to a proof"), toBestKnown.chart("Time to the best known scheme")),
        List.of());
  }

  private Section overTime(String instance, List<SolverRun> runs) {
    long firstSeed = seeds.get(0);
    return Section.htmlOnly(
        instance + " over time",
        "The first seed's runs. A chain of several stages also has a chart of its own.",
        TraceCharts.of(runs.stream().filter(run -> run.seed() == firstSeed).toList()),
        List.of());
  }
}
