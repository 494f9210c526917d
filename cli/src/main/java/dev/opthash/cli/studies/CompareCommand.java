package dev.opthash.cli.studies;

import static java.util.Objects.requireNonNull;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.Interruption;
import dev.opthash.cli.solving.SolverFlags;
import dev.opthash.cli.solving.TableFlags;
import dev.opthash.harness.Comparison;
import dev.opthash.harness.Report;
import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Run solvers side by side, each in a process of its own.",
    footer = {
      "%nCtrl-C keeps the finished runs. Where a MILP backend runs on columns, no-library is%nadded"
          + " as its control.",
      "%nExamples:",
      "  opthash compare keys.csv --buckets 4 --lambda 0.5 --report solvers.html",
      "  opthash compare a.csv b.csv --buckets 8,15 --solver bcd --solver bcd:restarts=8",
      "  opthash compare --study study.csv --solver dp,bcd,highs --schemes schemes",
      "  opthash compare keys.csv --buckets 100 --lambda 0.5 --same-model"
    })
public final class CompareCommand implements Action {
  /** Drawing the charts of a large study takes this long at worst, which Ctrl-C must wait for. */
  private static final Duration TIME_TO_REPORT = Duration.ofMinutes(2);

  @Spec @Nullable CommandSpec spec;

  @Parameters(arity = "0..*", paramLabel = "TABLE", description = "The instances.")
  List<String> tables = new ArrayList<>();

  @Option(
      names = "--buckets",
      split = ",",
      paramLabel = "B",
      description = "The most buckets. Each table runs with each of several, as in 8,15.")
  List<Integer> buckets = new ArrayList<>();

  @Option(
      names = "--lambda",
      split = ",",
      paramLabel = "L",
      description = "The weight of counts against features, from 0 to 1, or several (default: 1).")
  List<Double> lambdas = new ArrayList<>();

  @Option(
      names = "--study",
      paramLabel = "FILE",
      description =
          "Take the instances from a CSV of file, buckets, lambda and optionally best, the best"
              + " known objective. Paths are relative to it.")
  @Nullable String study;

  @Option(
      names = "--solver",
      paramLabel = "CHAIN",
      description =
          "A chain to run, such as dp,bcd:restarts=8. May be repeated (default: auto and every"
              + " available backend).")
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

  @Option(
      names = "--schemes",
      paramLabel = "FOLDER",
      description = "Keep each run's scheme in this folder.")
  @Nullable Path schemes;

  @Mixin ReportFlags reportFlags;
  @Mixin SolverFlags solverFlags;
  @Mixin TableFlags tableFlags;

  @Override
  public void run(Console console) {
    List<StudyRow> rows = rows(console);
    reportFlags.prepare(
        console,
        Stream.concat(Stream.ofNullable(study), rows.stream().map(StudyRow::file))
            .toArray(String[]::new));
    Cancellation cancellation = new Cancellation();
    Comparison plain = comparison(cancellation);
    StudyInstances instances = new StudyInstances(console, rows, tableFlags);
    String size = plain.describe(instances.problems());
    Optional<SchemeFolder> folder =
        Optional.ofNullable(schemes).map(path -> new SchemeFolder(console, path, instances));
    Comparison comparison =
        folder
            .map(keeper -> plain.withSchemes(keeper::keep))
            .orElse(plain)
            .withKnownBest(instances.knownBest());
    try (Interruption unused = new Interruption(console, cancellation::cancel, TIME_TO_REPORT)) {
      console.note("The study has " + size);
      Report<Comparison.Run> report =
          ReportFlags.withProgress(
              console,
              "Comparing",
              progress -> comparison.withProgress(progress).run(instances.problems()));
      if (report.results().isEmpty()) {
        console.note("The study was stopped before any run had finished, so there is no report.");
        return;
      }
      reportFlags.publish(console, report);
      warnOfFailures(console, report);
    }
    folder.ifPresent(SchemeFolder::requireAllSaved);
  }

  private List<StudyRow> rows(Console console) {
    if (study != null) {
      if (!tables.isEmpty() || !buckets.isEmpty() || !lambdas.isEmpty()) {
        throw new BadArgumentException(
            "--study gives the tables with their buckets and lambda; leave out TABLE, --buckets and"
                + " --lambda");
      }
      return StudyFile.read(console, study);
    }
    if (tables.isEmpty() || buckets.isEmpty()) {
      throw new BadArgumentException("compare needs a TABLE and --buckets, or else --study");
    }
    return StudyRow.combinations(tables, buckets, lambdas.isEmpty() ? List.of(1.0) : lambdas);
  }

  private Comparison comparison(Cancellation cancellation) {
    Comparison plain =
        new Comparison()
            .withSolvers(chains)
            .withSeeds(seeds)
            .withSameModel(sameModel)
            .withOptions(solverFlags.options().withCancellation(cancellation))
            .withCommand(commandLine());
    return formulations.isEmpty() ? plain : plain.withFormulations(formulations);
  }

  /** The arguments as a POSIX shell would take them. */
  private String commandLine() {
    return requireNonNull(spec).root().commandLine().getParseResult().originalArgs().stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "opthash ", ""));
  }

  private static void warnOfFailures(Console console, Report<Comparison.Run> report) {
    Set<Comparison.Outcome> mishaps = Set.of(Comparison.Outcome.FAILED, Comparison.Outcome.CRASHED);
    if (!console.isVerbose()
        && report.results().stream().anyMatch(run -> mishaps.contains(run.status()))) {
      console.flush();
      console.note("Warning: some runs failed; --verbose shows more.");
    }
  }
}
