package dev.opthash.cli.solving;

import dev.opthash.cli.output.Failure;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.stream.Collectors;

/** Ends a command whose solve found no scheme, with the reason that each stage gave. */
public final class SchemeCheck {
  private SchemeCheck() {}

  /** A problem that every backend refused is bad usage; any other lack of a scheme is a failure. */
  public static void requireScheme(Solution solution) {
    requireScheme(solution, "");
  }

  /** The same, with words to add if every backend refused. */
  public static void requireScheme(Solution solution, String ifRefused) {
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
        : new Failure("no scheme was found (" + why + ")");
  }
}
