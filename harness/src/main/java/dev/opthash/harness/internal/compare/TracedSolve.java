package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Stage;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs a chain in this JVM, and records how its objective and lower bound move over time. */
public final class TracedSolve {
  /** Points with the same stage and objective are kept about this factor apart in time. */
  private static final double SPACING = 1.05;

  private TracedSolve() {}

  /**
   * Solves a problem with these options, and with the configuration's formulation and parameters.
   */
  public static SolveResult run(
      SolverConfiguration configuration, Problem problem, SolveOptions options) {
    return run(Solvers.chain(configuration.chain()), problem, configuration.applyTo(options));
  }

  static SolveResult run(Solver solver, Problem problem, SolveOptions options) {
    List<TracePoint> trace = new ArrayList<>();
    SolveOptions traced =
        options.withListener(
            at ->
                append(
                    trace,
                    new TracePoint(
                        at.solver(), at.seconds(), finiteOrNull(at.objective()), at.lowerBound())));
    Solution solution = solver.solve(problem, traced);
    return new SolveResult(
        RunOutcome.of(solution),
        finiteOrNull(solution.objective()),
        solution.lowerBound(),
        solution.seconds(),
        solution.stages().stream().anyMatch(Stage::boundDropped),
        notes(solution),
        trace,
        statistics(solution),
        solution.status() == Status.NO_SOLUTION ? null : solution.scheme().assignment());
  }

  /** A backend's second turn in a chain is named like "bcd#2". */
  private static Map<String, Map<String, Long>> statistics(Solution solution) {
    Map<String, Integer> turns = new HashMap<>();
    Map<String, Map<String, Long>> byStage = new LinkedHashMap<>();
    for (Stage stage : solution.stages()) {
      int turn = turns.merge(stage.solver(), 1, Integer::sum);
      if (!stage.statistics().isEmpty()) {
        byStage.put(stage.solver() + (turn == 1 ? "" : "#" + turn), stage.statistics());
      }
    }
    return byStage;
  }

  /**
   * A bound may creep up many times a second. To keep the trace short, a point replaces the last
   * one if only the bound has moved since the one before that, and little time has passed.
   */
  private static void append(List<TracePoint> trace, TracePoint point) {
    if (trace.size() >= 2) {
      TracePoint earlier = trace.get(trace.size() - 2);
      if (earlier.stage().equals(point.stage())
          && Objects.equals(earlier.objective(), point.objective())
          && point.seconds() < SPACING * earlier.seconds()) {
        trace.remove(trace.size() - 1);
      }
    }
    trace.add(point);
  }

  private static @Nullable Double finiteOrNull(double objective) {
    return Double.isFinite(objective) ? objective : null;
  }

  /** The stages' notes. Why a stage was skipped is left out if the optimum was proved anyway. */
  private static String notes(Solution solution) {
    boolean proved = solution.status() == Status.OPTIMAL;
    return solution.stages().stream()
        .filter(stage -> !stage.note().isEmpty())
        .filter(stage -> !(proved && stage.stopReason() == StopReason.SKIPPED))
        .map(stage -> stage.solver() + ": " + stage.note())
        .collect(Collectors.joining("; "));
  }
}
