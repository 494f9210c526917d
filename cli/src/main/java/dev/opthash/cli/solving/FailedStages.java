package dev.opthash.cli.solving;

import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Stage;
import dev.opthash.solver.StopReason;
import java.util.HashSet;
import java.util.Set;

/** Warns of stages that failed, once for each backend however many solves a command makes. */
public final class FailedStages {
  private final Console console;
  private final Set<String> warnedOf = new HashSet<>();

  public FailedStages(Console console) {
    this.console = console;
  }

  public void warnOf(Solution solution) {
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
}
