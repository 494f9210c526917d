package dev.opthash.cli.studies;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.cli.output.CommandFailedException;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileNames;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.ProgressDisplay;
import dev.opthash.cli.output.Saver;
import dev.opthash.cli.solving.ReportFormat;
import dev.opthash.harness.Report;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where a study's report goes, and the code that sends it there. */
final class ReportFlags {
  /** Progress is counted in thousandths. */
  private static final int STEPS = 1000;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Also write a page with charts, or CSV or JSON if the name ends so. May be repeated.")
  List<Path> files = new ArrayList<>();

  @Mixin ForceFlag force;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  private boolean reportOnStdout;

  /**
   * Checks the outputs, and diverts what solvers print away from the results. Call it before any
   * work, and before any solver loads.
   */
  void prepare(Console console, String... inputs) {
    for (Path file : files) {
      if (FileNames.isDash(file)) {
        throw new BadArgumentException("--report needs a file; for standard output, use --json");
      }
      force.check(file, ReportFormat.KIND, inputs);
      OutputChecks.checkCanBeMade(file);
      reportOnStdout |= OutputChecks.takesStandardOutput("--report", file, json);
    }
    console.divertSolverOutput();
  }

  /** Runs the work, which reports the share of it that is done, and saves and prints its report. */
  <R extends Report<?>> R publish(Console console, String task, Function<DoubleConsumer, R> work) {
    R report = withProgress(console, task, work);
    publish(console, report);
    return report;
  }

  static <R> R withProgress(Console console, String task, Function<DoubleConsumer, R> work) {
    try (ProgressDisplay bar = new ProgressDisplay(console, task, STEPS)) {
      return work.apply(done -> bar.update((long) (STEPS * done), ""));
    }
  }

  /**
   * If a file cannot be saved, the others still are, and the report is printed before the error.
   */
  void publish(Console console, Report<?> report) {
    List<String> failures = new ArrayList<>();
    for (Path file : files) {
      try {
        Saver.save(console, file, ReportFormat.of(file).render(report).getBytes(UTF_8));
        console.note("Wrote " + file + ".");
      } catch (CommandFailedException failure) {
        failures.add(failure.getMessage());
      }
    }
    if (reportOnStdout) {
      console.note(report.toText());
    } else {
      console.println(json ? report.toJson() : report.toText());
    }
    if (!failures.isEmpty()) {
      throw new CommandFailedException(String.join("; ", failures));
    }
  }
}
