package dev.opthash.harness.internal.compare;

import static dev.opthash.harness.internal.compare.ComparisonStatistics.grouped;
import static dev.opthash.harness.internal.compare.ComparisonStatistics.median;
import static dev.opthash.harness.internal.compare.ComparisonStatistics.spread;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.solver.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The tables that list a comparison's runs, alone or as medians over their seeds. */
final class RunTables {
  private final ComparisonResult result;
  private final ComparisonStatistics statistics;

  RunTables(ComparisonResult result) {
    this.result = result;
    statistics = result.statistics();
  }

  /** A row for each instance and solver of these runs. */
  TextTable results(List<SolverRun> all, boolean withInstance) {
    int from = withInstance ? 0 : 1;
    String[] headings = {
      "Instance",
      "Solver",
      "Status",
      ">Objective",
      ">Bound",
      ">Gap to best",
      ">Spread",
      ">To best (s)",
      ">To proof (s)"
    };
    TextTable table = new TextTable(Arrays.copyOfRange(headings, from, headings.length));
    for (List<SolverRun> runs :
        grouped(all, run -> List.of(run.instance(), run.configuration())).values()) {
      String[] cells = {
        runs.get(0).instance(),
        runs.get(0).label(),
        outcomes(runs),
        Text.precise(median(runs, SolverRun::objective)),
        Text.precise(median(runs, SolverRun::lowerBound)),
        Text.gap(median(runs, statistics::gapToBest)),
        Text.gap(runs.size() == 1 ? Double.NaN : spread(runs)),
        Text.seconds(median(runs, SolverRun::secondsToBest)),
        Text.seconds(median(runs, SolverRun::secondsToProof))
      };
      table.add(Arrays.copyOfRange(cells, from, cells.length));
    }
    return table;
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

  /** What each library did in its chain, beside its control. It is empty on a shared model. */
  TextTable libraries() {
    TextTable table =
        new TextTable(
            "Instance",
            "Solver",
            ">Calls",
            ">In the library (s)",
            ">In all (s)",
            ">Gap",
            ">Control (s)",
            ">Control's gap",
            "Standing");
    if (result.plan.sameModel()) {
      return table;
    }
    for (List<SolverRun> runs : result.credit.groups()) {
      List<SolverRun> control = result.credit.controlOf(runs);
      table.add(
          runs.get(0).instance(),
          runs.get(0).label(),
          Text.number(median(runs, SolverRun::libraryCalls)),
          Text.seconds(median(runs, SolverRun::librarySeconds)),
          Text.seconds(median(runs, run -> run.result().seconds())),
          Text.gap(median(runs, SolverRun::gap)),
          Text.seconds(median(control, run -> run.result().seconds())),
          Text.gap(median(control, SolverRun::gap)),
          result.credit.standing(runs).words);
    }
    return table;
  }

  TextTable notes() {
    TextTable table = new TextTable("Instance", "Solver", "Note");
    statistics.runs().stream()
        .filter(run -> !run.result().note().isEmpty())
        .map(run -> List.of(run.instance(), run.label(), run.result().note()))
        .distinct()
        .forEach(row -> table.add(row.toArray(String[]::new)));
    return table;
  }

  TextTable everyRun() {
    TextTable table =
        new TextTable(
            "Instance",
            "Solver",
            ">Seed",
            "Status",
            ">Objective",
            ">Bound",
            ">Seconds",
            ">Keys",
            ">Features",
            ">Buckets",
            ">Lambda",
            ">Limit (s)",
            ">Threads",
            "Parameters",
            "Scheme");
    for (SolverRun run : statistics.runs()) {
      Problem problem = result.problemOf(run);
      table.add(
          run.instance(),
          run.label(),
          Long.toString(run.seed()),
          run.outcome().name(),
          Text.precise(run.objective()),
          Text.precise(run.lowerBound()),
          Text.seconds(run.result().seconds()),
          Text.whole(problem.size()),
          Text.whole(problem.dimensions()),
          Text.whole(problem.buckets()),
          Text.precise(problem.lambda()),
          Text.number(result.plan.limitSeconds()),
          Text.whole(result.plan.options().threads()),
          result.parametersOf(run).entrySet().stream()
              .map(Object::toString)
              .collect(Collectors.joining(" ")),
          run.schemeFile());
    }
    return table;
  }

  /** Those of the first seed's runs. */
  TextTable stageStatistics() {
    TextTable table = new TextTable("Instance", "Solver", "Stage", "Statistics");
    for (SolverRun run : statistics.runs()) {
      if (run.seed() == result.plan.options().seed()) {
        run.result()
            .statistics()
            .forEach(
                (stage, amounts) ->
                    table.add(run.instance(), run.label(), stage, Text.amounts(amounts)));
      }
    }
    return table;
  }
}
