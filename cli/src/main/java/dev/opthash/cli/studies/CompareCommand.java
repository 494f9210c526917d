package dev.opthash.cli.studies;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.solving.ProblemFlags;
import dev.opthash.cli.solving.SolverFlags;
import dev.opthash.harness.Comparison;
import dev.opthash.harness.Report;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Run solvers side by side, each in a process of its own.",
    footer = {
      "%nWhere a MILP backend runs on columns, no-library is added as its control.",
      "%nExamples:",
      "  opthash compare keys.csv --buckets 4 --lambda 0.5 --report solvers.html",
      "  opthash compare a.csv b.csv --buckets 5 --solver dp,bcd --solver highs",
      "  opthash compare keys.csv --buckets 100 --lambda 0.5 --same-model"
    })
public final class CompareCommand implements Action {
  @Parameters(arity = "1..*", paramLabel = "TABLE", description = "The instances.")
  List<String> tables = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "CHAIN",
      description = "A chain to run. May be repeated (default: auto and every available backend).")
  List<String> chains = new ArrayList<>();

  @Option(
      names = "--formulation",
      split = ",",
      paramLabel = "F",
      description =
          "For MILP backends: any of columns, compact and paper (default: the one that suits).")
  List<Formulation> formulations = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "The number of seeds, from --seed up (default: ${DEFAULT-VALUE}).")
  int seeds = 3;

  @Option(
      names = "--same-model",
      description = "Give each MILP library one model and one start, and no other help.")
  boolean sameModel;

  @Mixin ReportFlags reportFlags;
  @Mixin SolverFlags solverFlags;
  @Mixin ProblemFlags problemFlags;

  @Override
  public void run(Console console) {
    reportFlags.prepare(console, tables.toArray(String[]::new));
    Comparison plain =
        new Comparison()
            .withSolvers(chains)
            .withSeeds(seeds)
            .withSameModel(sameModel)
            .withOptions(solverFlags.options());
    Comparison comparison = formulations.isEmpty() ? plain : plain.withFormulations(formulations);
    boolean namesDiffer =
        tables.stream().map(Inputs::shortName).distinct().count() == tables.size();
    Map<String, Problem> instances = new LinkedHashMap<>();
    for (String table : tables) {
      instances.put(
          namesDiffer ? Inputs.shortName(table) : table,
          problemFlags.problem(problemFlags.read(console, table)));
    }
    Report<Comparison.Run> report =
        reportFlags.publish(
            console, "Comparing", progress -> comparison.withProgress(progress).run(instances));
    Set<Comparison.Outcome> mishaps = Set.of(Comparison.Outcome.FAILED, Comparison.Outcome.CRASHED);
    if (!console.isVerbose()
        && report.results().stream().anyMatch(run -> mishaps.contains(run.status()))) {
      console.flush();
      console.note("Warning: some runs failed; --verbose shows more.");
    }
  }
}
