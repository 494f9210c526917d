package dev.opthash.solver;

import static java.lang.System.Logger.Level.DEBUG;

import java.util.Locale;
import java.util.StringJoiner;

/** Logs one stage of a chain at the level DEBUG: its start, its improvements and its end. */
final class StageLog {
  private static final System.Logger LOG = System.getLogger(StageLog.class.getName());

  /** A bound may creep up thousands of times a second, so a line is earned only this often. */
  private static final double SECONDS_PER_LINE = 0.2;

  /** The most lines that can be saved up for a burst of improvements. */
  private static final int BURST = 10;

  private final String solver;
  private final Deadline deadline;
  private final Incumbent incumbent;
  private double nextLineAt = Double.NEGATIVE_INFINITY;

  StageLog(String solver, Deadline deadline, Incumbent incumbent) {
    this.solver = solver;
    this.deadline = deadline;
    this.incumbent = incumbent;
  }

  void began(Problem problem) {
    LOG.log(
        DEBUG,
        () ->
            String.format(
                Locale.ROOT,
                "%s begins on %d keys in %d buckets, with %.3f s left",
                solver,
                problem.size(),
                problem.buckets(),
                deadline.secondsLeft()));
  }

  /** The stage calls this under its lock. What is left out shows in the next line. */
  void improved() {
    if (LOG.isLoggable(DEBUG) && deadline.seconds() >= nextLineAt) {
      nextLineAt =
          Math.max(nextLineAt, deadline.seconds() - BURST * SECONDS_PER_LINE) + SECONDS_PER_LINE;
      LOG.log(DEBUG, solver + " improves: " + standing());
    }
  }

  void ended(Stage stage) {
    if (!LOG.isLoggable(DEBUG)) {
      return;
    }
    StringJoiner line = new StringJoiner("; ");
    line.add(
        String.format(
            Locale.ROOT,
            "%s ends as %s after %.3f s: %s",
            solver,
            stage.stopReason(),
            stage.seconds(),
            standing()));
    stage.statistics().forEach((name, amount) -> line.add(name + " " + amount));
    if (!stage.note().isEmpty()) {
      line.add(stage.note());
    }
    LOG.log(DEBUG, line.toString(), stage.failure().orElse(null));
  }

  private String standing() {
    double objective = incumbent.cost().objective();
    double bound = incumbent.lowerBound();
    return Double.isFinite(objective)
        ? String.format(
            Locale.ROOT,
            "objective %.9g, bound %.9g, gap %.4f%%",
            objective,
            bound,
            100 * Incumbent.gap(objective, bound))
        : String.format(Locale.ROOT, "no scheme, bound %.9g", bound);
  }
}
