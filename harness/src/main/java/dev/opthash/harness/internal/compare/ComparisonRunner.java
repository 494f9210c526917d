package dev.opthash.harness.internal.compare;

import static java.lang.System.Logger.Level.DEBUG;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.milp.internal.ColumnSources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** Makes the runs of a {@link ComparisonPlan}, and those of the controls that they call for. */
final class ComparisonRunner {
  private static final System.Logger LOG = System.getLogger(ComparisonRunner.class.getName());

  private record ModelKey(String instance, Formulation formulation) {}

  private final ComparisonPlan plan;
  private final Map<String, Problem> instances;
  private final DoubleConsumer progress;
  private final List<SolverRun> runs = new ArrayList<>();
  private final Map<ModelKey, SharedModel> models = new LinkedHashMap<>();
  private int plannedRuns;

  ComparisonRunner(ComparisonPlan plan, Map<String, Problem> instances, DoubleConsumer progress) {
    this.plan = plan;
    this.instances = instances;
    this.progress = progress;
  }

  ComparisonResult run() {
    List<SolverConfiguration> configurations =
        SolverConfiguration.expand(
            plan.sameModel() ? libraries() : plan.chains(), plan.formulations(), plan.options());
    // Which controls are needed shows only in the runs. There is usually one, if any.
    plannedRuns =
        (configurations.size() + (plan.sameModel() ? 0 : 1)) * instances.size() * plan.seeds();
    configurations.forEach(this::runAll);
    if (!plan.sameModel()) {
      controls().stream()
          .filter(control -> !configurations.contains(control))
          .forEach(this::runAll);
    }
    progress.accept(1);
    List<String> modelSentences =
        models.entrySet().stream()
            .map(model -> model.getValue().describe(model.getKey().instance()))
            .toList();
    ComparisonStatistics statistics = new ComparisonStatistics(runs, plan.sameModel());
    return new ComparisonResult(
        statistics, new ComparisonLayout(statistics, plan, modelSentences).page());
  }

  private List<String> libraries() {
    if (plan.chains().isEmpty()) {
      List<String> all =
          Solvers.list().stream()
              .filter(info -> SharedModel.library(info.name()).isPresent() && info.available())
              .map(BackendInfo::name)
              .toList();
      if (all.isEmpty()) {
        throw new BadArgumentException("no MILP backend is available to solve the same model");
      }
      return all;
    }
    for (String chain : plan.chains()) {
      if (SharedModel.library(Solvers.chain(chain).toString()).isEmpty()) {
        throw new BadArgumentException(
            "the same model goes to each library alone, so a solver must be one MILP backend, such"
                + " as highs, and not "
                + chain);
      }
    }
    return plan.chains();
  }

  /** The control takes only the paper's own problem, since only that has prices. */
  private List<SolverConfiguration> controls() {
    if (Solvers.list().stream().noneMatch(info -> info.name().equals(SolverRun.CONTROL))) {
      return List.of();
    }
    return runs.stream()
        .filter(run -> requireNonNull(instances.get(run.instance())).variants().isEmpty())
        .flatMap(run -> run.controlChain().stream())
        .distinct()
        .map(chain -> SolverConfiguration.of(chain, plan.options()))
        .toList();
  }

  private void runAll(SolverConfiguration configuration) {
    try (Worker worker = new Worker(configuration)) {
      instances.forEach(
          (name, problem) -> {
            for (long seed : plan.seedList()) {
              LOG.log(
                  DEBUG,
                  () ->
                      "running "
                          + configuration.label()
                          + " on "
                          + Text.printable(name)
                          + " with seed "
                          + seed);
              SolveOptions options = plan.options().withSeed(seed);
              if (plan.sameModel()) {
                runOnSharedModel(worker, configuration, name, problem, options);
              } else {
                runs.add(new SolverRun(name, configuration, seed, worker.solve(problem, options)));
              }
              progress.accept(Math.min(1, (double) runs.size() / plannedRuns));
            }
          });
    }
  }

  private void runOnSharedModel(
      Worker worker,
      SolverConfiguration configuration,
      String name,
      Problem problem,
      SolveOptions options) {
    Formulation formulation =
        requireNonNullElse(
            configuration.formulation(),
            ColumnSources.prefersCompact(problem) ? Formulation.COMPACT : Formulation.COLUMNS);
    SolveResult result =
        SharedModel.library(configuration.chain())
            .orElseThrow()
            .refusal(problem, options.withFormulation(formulation))
            .map(reason -> SolveResult.aborted(RunOutcome.SKIPPED, 0, reason))
            .orElseGet(
                () ->
                    worker.solve(
                        problem,
                        options,
                        models.computeIfAbsent(
                            new ModelKey(name, formulation),
                            absent -> SharedModel.of(problem, formulation))));
    runs.add(
        new SolverRun(name, configuration.withFormulation(formulation), options.seed(), result));
  }
}
