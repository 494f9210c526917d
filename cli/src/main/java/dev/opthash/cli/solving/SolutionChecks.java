package dev.opthash.cli.solving;

import dev.opthash.cli.output.CommandFailedException;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Stage;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Tells the user what went wrong in a command's solves. */
public final class SolutionChecks {
  private final Console console;
  private final Set<String> warnedOf = new HashSet<>();

  SolutionChecks(Console console) {
    this.console = console;
  }

  /**
   * A listener for a learner or a packer, which checks each solution and adds it to {@code solved}.
   *
   * @param ifRefused words to add to the error if every backend refused the problem, or empty
   */
  public static Consumer<Solution> collecting(
      Console console, List<Solution> solved, String ifRefused) {
    SolutionChecks checks = new SolutionChecks(console);
    return solution -> {
      checks.warnOfFailedStages(solution);
      requireScheme(solution, ifRefused);
      solved.add(solution);
    };
  }

  /** Warns once for each backend, however many solves it fails in. */
  void warnOfFailedStages(Solution solution) {
    for (Stage stage : solution.stages()) {
      if (stage.stopReason() == StopReason.FAILED && warnedOf.add(stage.solver())) {
        console.note(
            "Warning: "
                + stage.solver()
                + " failed"
                + (stage.note().isEmpty() ? "" : " (" + Text.printable(stage.note()) + ")")
                + (console.isVerbose() ? "." : "; --verbose shows more."));
      }
    }
  }

  /**
   * Ends a command whose solve found no scheme, with the reason that each stage gave. A problem
   * that every backend refused is bad usage; any other lack of a scheme is a failure.
   */
  public static void requireScheme(Solution solution) {
    requireScheme(solution, "");
  }

  private static void requireScheme(Solution solution, String ifRefused) {
    if (solution.status() != Status.NO_SOLUTION) {
      return;
    }
    String why =
        solution.stages().stream()
            .map(
                stage ->
                    stage.solver()
                        + ": "
                        + (stage.note().isEmpty() ? Text.words(stage.stopReason()) : stage.note()))
            .collect(Collectors.joining("; "));
    throw solution.stopReason() == StopReason.SKIPPED
        ? new BadArgumentException(ifRefused.isEmpty() ? why : why + " (" + ifRefused + ")")
        : new CommandFailedException("no scheme was found (" + why + ")");
  }
}
