package dev.opthash.harness;

import dev.opthash.harness.internal.compare.ComparisonPlan;
import dev.opthash.harness.internal.compare.ComparisonResult;
import dev.opthash.harness.internal.compare.ComparisonStatistics;
import dev.opthash.harness.internal.compare.SolverRun;
import dev.opthash.harness.internal.compare.TracePoint;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * Runs solvers side by side over instances, formulations and seeds.
 *
 * <p>Runs go one at a time in another JVM with this one's class path and module path, after a
 * warm-up. One that crashes or overruns is marked and its JVM is replaced, so it cannot slow the
 * runs after it.
 *
 * <p>If a MILP backend runs on the formulation {@code columns}, the same chain is also run with
 * {@code no-library} in its place. The verdict credits a library only where it beats that control.
 *
 * <p>It is immutable, and safe to share between threads: each {@code with} method returns a changed
 * copy. Comparisons that run at once disturb each other's timings.
 */
public final class Comparison {
  /** How a run ended. The first three are a solution's status. */
  public enum Outcome {
    OPTIMAL,
    FEASIBLE,
    NO_SOLUTION,
    /** Every backend of the chain refused the problem. */
    SKIPPED,
    /** A backend threw, or broke its contract. */
    FAILED,
    /** The process died. */
    CRASHED,
    /** A backend did not stop at the time limit. */
    OVERRAN
  }

  /** Where a chain stood at some time, and which of its backends was running. */
  public record Point(String stage, double seconds, double objective, double lowerBound) {}

  /**
   * One solve. A number that does not exist, such as the time to a proof that never came, is NaN.
   *
   * @param formulation empty if the chain has no MILP backend
   * @param gapToBest how far the objective is above the best of any run, as a share of itself
   * @param secondsToBest when it found the scheme that it ended with
   */
  public record Run(
      String instance,
      String solver,
      String formulation,
      long seed,
      Outcome status,
      double objective,
      double lowerBound,
      double gapToBest,
      double seconds,
      double secondsToBest,
      double secondsToProof,
      String note,
      List<Point> trace) {}

  private final ComparisonPlan plan;
  private final DoubleConsumer progress;

  /**
   * Every available backend and {@code auto}, with three seeds. A MILP backend chooses its
   * formulation.
   */
  public Comparison() {
    this(new ComparisonPlan(List.of(), List.of(), 3, SolveOptions.defaults(), false), done -> {});
  }

  private Comparison(ComparisonPlan plan, DoubleConsumer progress) {
    this.plan = plan;
    this.progress = progress;
  }

  /**
   * Sets the chains, each written like {@code "dp,bcd"}. None means the default. They are checked
   * by {@link #run}.
   */
  public Comparison withSolvers(List<String> chains) {
    List<String> distinct = chains.stream().distinct().toList();
    return new Comparison(
        new ComparisonPlan(
            distinct, plan.formulations(), plan.seeds(), plan.options(), plan.sameModel()),
        progress);
  }

  /**
   * Sets the formulations. Only chains with a MILP backend run once for each.
   *
   * @throws IllegalArgumentException if there are none
   */
  public Comparison withFormulations(List<Formulation> formulations) {
    if (formulations.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs at least one formulation");
    }
    List<Formulation> distinct = formulations.stream().distinct().toList();
    return new Comparison(
        new ComparisonPlan(plan.chains(), distinct, plan.seeds(), plan.options(), plan.sameModel()),
        progress);
  }

  /**
   * Sets the number of seeds, which count up from the options' seed.
   *
   * @throws IllegalArgumentException if it is below 1
   */
  public Comparison withSeeds(int seeds) {
    if (seeds < 1) {
      throw new BadArgumentException("the seeds must be at least 1, not " + seeds);
    }
    return new Comparison(
        new ComparisonPlan(
            plan.chains(), plan.formulations(), seeds, plan.options(), plan.sameModel()),
        progress);
  }

  /** Sets each run's time limit, threads, gap, first seed and parameters. The rest is not used. */
  public Comparison withOptions(SolveOptions options) {
    return new Comparison(
        new ComparisonPlan(
            plan.chains(), plan.formulations(), plan.seeds(), options, plan.sameModel()),
        progress);
  }

  /**
   * Sets whether to compare the MILP libraries themselves. One model is then built for each
   * instance and formulation, and each library gets it with the same start and no other help. A
   * run's time, objective, bound and status are the library's own, on that model, and the verdict
   * says whether the model's optimum is the problem's. Each solver must be one MILP backend, and
   * the default is all of those.
   */
  public Comparison withSameModel(boolean sameModel) {
    return new Comparison(
        new ComparisonPlan(
            plan.chains(), plan.formulations(), plan.seeds(), plan.options(), sameModel),
        progress);
  }

  /**
   * Sets a listener for the share of the work that is done. It is called on the thread of {@link
   * #run}.
   */
  public Comparison withProgress(DoubleConsumer listener) {
    return new Comparison(plan, listener);
  }

  /**
   * Runs everything on these problems, by their names. A solver that fails, crashes or overruns
   * throws nothing here: its run has that {@link Outcome}.
   *
   * @throws IllegalArgumentException before any run, if there are no instances, or a chain or a
   *     parameter is unknown
   * @throws java.io.UncheckedIOException if a JVM cannot be started
   * @throws IllegalStateException if the thread is interrupted, which stays marked as interrupted
   */
  public Report<Run> run(Map<String, Problem> instances) {
    if (instances.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs at least one instance");
    }
    ComparisonResult result = plan.run(instances, progress);
    ComparisonStatistics statistics = result.statistics();
    List<Run> runs = new ArrayList<>();
    List<Object> withStatistics = new ArrayList<>();
    for (SolverRun run : statistics.runs()) {
      Run published = published(run, statistics.gapToBest(run));
      runs.add(published);
      withStatistics.add(Json.joined(published, Map.of("statistics", run.result().statistics())));
    }
    return new Report<>(result.page(), runs, withStatistics, withStatistics);
  }

  private static Run published(SolverRun run, double gapToBest) {
    return new Run(
        run.instance(),
        run.configuration().chain(),
        run.formulation().map(Text::words).orElse(""),
        run.seed(),
        Outcome.valueOf(run.outcome().name()),
        run.objective(),
        run.lowerBound(),
        gapToBest,
        run.result().seconds(),
        run.secondsToBest(),
        run.secondsToProof(),
        run.result().note(),
        run.result().trace().stream().map(Comparison::published).toList());
  }

  private static Point published(TracePoint point) {
    return new Point(point.stage(), point.seconds(), point.objectiveOrNaN(), point.lowerBound());
  }
}
