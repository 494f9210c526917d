package dev.opthash.harness;

import static java.util.Objects.requireNonNull;

import dev.opthash.harness.internal.compare.ComparisonFields;
import dev.opthash.harness.internal.compare.ComparisonLayout;
import dev.opthash.harness.internal.compare.ComparisonPlan;
import dev.opthash.harness.internal.compare.ComparisonResult;
import dev.opthash.harness.internal.compare.SolverRun;
import dev.opthash.harness.internal.compare.TracePoint;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Runs solvers side by side over instances, formulations and seeds.
 *
 * <p>Runs go one at a time, after a warm-up, in a separate JVM with the same class path and module
 * path. A run that crashes or overruns is marked and its JVM is replaced, so it cannot slow the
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
   * @param gapToBest 1 − best / objective. The best is the known best, or else the best of any run.
   *     The gap is negative if the run beats the known best.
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

  /** Written only before a constructor takes it, whose final field then publishes it safely. */
  private static final class Choices {
    List<String> chains = List.of();
    List<Formulation> formulations = List.of();
    int seeds = 3;
    SolveOptions options = SolveOptions.defaults();
    boolean sameModel;
    Map<String, Double> knownBest = Map.of();
    String command = "";
    DoubleConsumer progress = done -> {};
    BiFunction<Run, Scheme, String> keeper = (run, scheme) -> "";

    Choices copy() {
      Choices copy = new Choices();
      copy.chains = chains;
      copy.formulations = formulations;
      copy.seeds = seeds;
      copy.options = options;
      copy.sameModel = sameModel;
      copy.knownBest = knownBest;
      copy.command = command;
      copy.progress = progress;
      copy.keeper = keeper;
      return copy;
    }
  }

  private final Choices chosen;

  /**
   * Every available backend and {@code auto}, with three seeds. A MILP backend chooses its
   * formulation.
   */
  public Comparison() {
    this(new Choices());
  }

  private Comparison(Choices chosen) {
    this.chosen = chosen;
  }

  private Comparison with(Consumer<Choices> change) {
    Choices copy = chosen.copy();
    change.accept(copy);
    return new Comparison(copy);
  }

  /**
   * Sets the chains, each written as for {@link Solvers#chain}, such as {@code
   * "dp,bcd:restarts=8"}. None means the default. They are checked by {@link #run}.
   */
  public Comparison withSolvers(List<String> chains) {
    return with(copy -> copy.chains = List.copyOf(chains));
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
    return with(copy -> copy.formulations = List.copyOf(formulations));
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
    return with(copy -> copy.seeds = seeds);
  }

  /**
   * Sets each run's time limit, threads, gap, first seed and parameters. The options' cancellation
   * ends the comparison, whose report then has the runs that were finished and says that it is
   * partial. The rest is not used.
   */
  public Comparison withOptions(SolveOptions options) {
    return with(copy -> copy.options = options);
  }

  /**
   * Sets whether to compare the MILP libraries themselves. One model is then built for each
   * instance and formulation, and each library gets it with the same start and no other help. A
   * run's time, objective, bound and status are the library's own, on that model, and the verdict
   * says whether the model's optimum is the problem's. Each solver must be one MILP backend, and
   * the default is all of those.
   */
  public Comparison withSameModel(boolean sameModel) {
    return with(copy -> copy.sameModel = sameModel);
  }

  /**
   * Sets the best known objectives of some instances, by their names. Gaps are then measured from
   * these. The verdict points out a run that beats one, and calls a bound above one a
   * contradiction. Each is taken to be rounded in its last digit.
   *
   * @throws IllegalArgumentException if one is negative or not finite
   */
  public Comparison withKnownBest(Map<String, Double> objectives) {
    objectives.forEach(
        (instance, objective) -> {
          if (!(objective >= 0 && Double.isFinite(objective))) {
            throw new BadArgumentException(
                "the known best of " + instance + " must be a number from 0, not " + objective);
          }
        });
    return with(copy -> copy.knownBest = Map.copyOf(objectives));
  }

  /** Sets the command that repeats this comparison, which its reports then show. */
  public Comparison withCommand(String command) {
    return with(copy -> copy.command = requireNonNull(command));
  }

  /**
   * Sets a function that gets each run's scheme as soon as the run ends, on the thread of {@link
   * #run}. It returns where it has kept the scheme, which the reports show. The run that it gets
   * has no gap to best yet.
   */
  public Comparison withSchemes(BiFunction<Run, Scheme, String> keeper) {
    return with(copy -> copy.keeper = requireNonNull(keeper));
  }

  /**
   * Sets a listener for the share of the work that is done. It is called on the thread of {@link
   * #run}.
   */
  public Comparison withProgress(DoubleConsumer listener) {
    return with(copy -> copy.progress = listener);
  }

  /**
   * Says how many runs these problems make, and how long those may take. It runs nothing.
   *
   * @throws IllegalArgumentException as {@link #run} does
   */
  public String describe(Map<String, Problem> instances) {
    return plan(instances).describe(instances.size());
  }

  /**
   * Runs everything on these problems, by their names and in the map's order. A solver that fails,
   * crashes or overruns throws nothing here: its run has that {@link Outcome}.
   *
   * @throws IllegalArgumentException before any run, if there are no instances, if a chain or a
   *     parameter is unknown, or if a known best is of no instance
   * @throws java.io.UncheckedIOException if a JVM cannot be started
   * @throws IllegalStateException if the thread is interrupted, which stays marked as interrupted
   */
  public Report<Run> run(Map<String, Problem> instances) {
    ComparisonResult result =
        plan(instances)
            .run(
                instances,
                chosen.progress,
                (run, scheme) ->
                    chosen.keeper.apply(published(run, instances, Double.NaN), scheme));
    Map<String, Object> ofEveryCsvRow = ComparisonFields.ofEveryCsvRow(result);
    List<Run> runs = new ArrayList<>();
    List<Object> jsonRows = new ArrayList<>();
    List<Object> csvRows = new ArrayList<>();
    for (SolverRun run : result.statistics().runs()) {
      Run published = published(run, instances, result.statistics().gapToBest(run));
      runs.add(published);
      jsonRows.add(Json.joined(published, ComparisonFields.of(result, run, Map.of())));
      csvRows.add(Json.joined(published, ComparisonFields.of(result, run, ofEveryCsvRow)));
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("partial", result.isPartial());
    json.put("summary", ComparisonFields.summary(result));
    json.put("results", jsonRows);
    return new Report<>(ComparisonLayout.page(result), runs, json, csvRows);
  }

  private ComparisonPlan plan(Map<String, Problem> instances) {
    if (instances.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs at least one instance");
    }
    for (String name : chosen.knownBest.keySet()) {
      if (!instances.containsKey(name)) {
        throw new IllegalArgumentException(
            "there is a known best for " + name + ", but no such instance");
      }
    }
    return new ComparisonPlan(
        chosen.chains,
        chosen.formulations,
        chosen.seeds,
        chosen.options,
        chosen.sameModel,
        chosen.knownBest,
        chosen.command);
  }

  private static Run published(SolverRun run, Map<String, Problem> instances, double gapToBest) {
    return new Run(
        run.instance(),
        run.configuration().chain(),
        run.formulation(requireNonNull(instances.get(run.instance()))).map(Text::words).orElse(""),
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
