package dev.opthash.harness.internal.compare;

import static java.lang.System.Logger.Level.DEBUG;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.milp.internal.ColumnSources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;

/**
 * Makes the runs of a {@link ComparisonPlan}, and those of the controls that they call for. All
 * solvers finish one instance before the next begins, so a study that is cancelled still compares
 * them.
 */
final class ComparisonRunner {
  private static final System.Logger LOG = System.getLogger(ComparisonRunner.class.getName());

  /**
   * So many solvers keep their JVM from one instance to the next. Each holds some hundreds of
   * megabytes while it waits, so any further solver starts a new one for each instance.
   */
  private static final int MAX_WAITING_WORKERS = 12;

  private record ModelKey(String instance, Formulation formulation) {}

  private record Turn(String instance, SolverConfiguration configuration) {}

  private final ComparisonPlan plan;
  private final Map<String, Problem> instances;
  private final DoubleConsumer progress;
  private final BiFunction<SolverRun, Scheme, String> keeper;
  private final List<SolverConfiguration> configurations;
  private final Map<SolverConfiguration, Worker> workers = new HashMap<>();
  private final Set<Turn> taken = new HashSet<>();
  private final List<SolverRun> runs = new ArrayList<>();
  private final Map<ModelKey, SharedModel> models = new LinkedHashMap<>();
  private final long likelyRuns;

  ComparisonRunner(
      ComparisonPlan plan,
      Map<String, Problem> instances,
      DoubleConsumer progress,
      BiFunction<SolverRun, Scheme, String> keeper) {
    this.plan = plan;
    this.instances = instances;
    this.progress = progress;
    this.keeper = keeper;
    configurations = new ArrayList<>(plan.configurations());
    likelyRuns =
        (configurations.size() + plan.likelyControls(configurations))
            * instances.size()
            * plan.seeds();
  }

  ComparisonResult run() {
    try {
      List<String> begun = new ArrayList<>();
      for (String instance : instances.keySet()) {
        begun.add(instance);
        // A control that this instance calls for also runs on the instances before it.
        do {
          begun.forEach(
              name -> configurations.forEach(configuration -> take(new Turn(name, configuration))));
        } while (configurations.addAll(newControls()));
      }
      progress.accept(1);
    } catch (CancellationException cancelled) {
      LOG.log(DEBUG, "the comparison was cancelled");
    } finally {
      workers.values().forEach(Worker::close);
    }
    List<String> modelSentences =
        models.entrySet().stream()
            .map(model -> model.getValue().describe(model.getKey().instance()))
            .toList();
    return new ComparisonResult(plan, instances, configurations, runs, modelSentences);
  }

  /** The control takes only the paper's own problem, since only that has prices. */
  private List<SolverConfiguration> newControls() {
    if (plan.sameModel()
        || Solvers.list().stream().noneMatch(info -> info.name().equals(SolverRun.CONTROL))) {
      return List.of();
    }
    return runs.stream()
        .filter(run -> requireNonNull(instances.get(run.instance())).variants().isEmpty())
        .flatMap(run -> run.controlChain().stream())
        .distinct()
        .map(chain -> SolverConfiguration.of(chain, plan.options()))
        .filter(control -> !configurations.contains(control))
        .toList();
  }

  /** Runs one solver on one instance with every seed, unless that is done. */
  private void take(Turn turn) {
    if (!taken.add(turn)) {
      return;
    }
    Worker worker = workers.computeIfAbsent(turn.configuration(), Worker::new);
    Problem problem = requireNonNull(instances.get(turn.instance()));
    for (long seed : plan.seedList()) {
      LOG.log(
          DEBUG,
          () ->
              "running "
                  + turn.configuration().label()
                  + " on "
                  + Text.printable(turn.instance())
                  + " with seed "
                  + seed);
      SolveOptions options = plan.options().withSeed(seed);
      SolverRun run =
          plan.sameModel()
              ? runOnSharedModel(worker, turn, problem, options)
              : new SolverRun(
                  turn.instance(), turn.configuration(), seed, worker.solve(problem, options));
      int[] assignment = run.result().assignment();
      runs.add(
          run.withSchemeKept(
              assignment == null ? "" : keeper.apply(run, problem.scheme(assignment))));
      progress.accept(Math.min(1, (double) runs.size() / (double) likelyRuns));
    }
    if (configurations.indexOf(turn.configuration()) >= MAX_WAITING_WORKERS) {
      worker.close();
    }
  }

  private SolverRun runOnSharedModel(
      Worker worker, Turn turn, Problem problem, SolveOptions options) {
    SolverConfiguration configuration = turn.configuration();
    Formulation formulation =
        requireNonNullElse(
            configuration.formulation(),
            ColumnSources.prefersCompact(problem) ? Formulation.COMPACT : Formulation.COLUMNS);
    Optional<String> refusal =
        SharedModel.library(configuration.stages().get(0).name())
            .orElseThrow()
            .refusal(problem, options.withFormulation(formulation));
    SharedModel model =
        refusal.isPresent()
            ? null
            : models.computeIfAbsent(
                new ModelKey(turn.instance(), formulation), absent -> build(problem, formulation));
    return new SolverRun(
        turn.instance(),
        configuration,
        options.seed(),
        refusal
            .map(reason -> SolveResult.aborted(RunOutcome.SKIPPED, 0, reason))
            .orElseGet(() -> worker.solve(problem, options, model)),
        new SolverRun.Model(formulation, model != null && model.hasOptimum()),
        "");
  }

  /**
   * Listing the buckets of a model may take half a minute, which a cancellation must not wait for.
   */
  private SharedModel build(Problem problem, Formulation formulation) {
    try {
      return Background.await(
          () -> SharedModel.of(problem, formulation),
          Long.MAX_VALUE,
          plan.options().cancellation());
    } catch (ExecutionException | TimeoutException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failure);
    }
  }
}
