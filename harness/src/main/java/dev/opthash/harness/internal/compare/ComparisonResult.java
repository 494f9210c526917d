package dev.opthash.harness.internal.compare;

import static java.util.Objects.requireNonNull;

import dev.opthash.harness.internal.report.Environment;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.StageText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The runs that a comparison has finished, and all that its reports say of them. */
public final class ComparisonResult {
  final ComparisonPlan plan;
  final Map<String, Problem> instances;

  /** A sentence on each model that the libraries shared. */
  final List<String> models;

  final ComparisonSummary summary;
  final LibraryCredit credit;
  private final ComparisonStatistics statistics;
  private final List<SolverConfiguration> configurations;
  private final Map<SolverConfiguration, Map<String, String>> parameters = new HashMap<>();
  private final Environment environment;

  /**
   * @param configurations all that were to run, with the controls
   */
  ComparisonResult(
      ComparisonPlan plan,
      Map<String, Problem> instances,
      List<SolverConfiguration> configurations,
      List<SolverRun> runs,
      List<String> models) {
    this.plan = plan;
    this.instances = instances;
    this.configurations = configurations;
    this.models = models;
    statistics = new ComparisonStatistics(runs, plan.knownBest());
    credit = new LibraryCredit(statistics, plan.limitSeconds());
    List<SolverRun> comparable = completeInstances().stream().flatMap(List::stream).toList();
    summary = new ComparisonSummary(statistics, comparable, plan.limitSeconds());
    configurations.forEach(each -> parameters.put(each, each.effectiveParameters()));
    environment = new Environment(plan.command(), libraries(configurations), plan.seedList());
  }

  /** The libraries of the backends that the chains name, or that auto may choose. */
  private static List<String> libraries(List<SolverConfiguration> configurations) {
    Set<String> named =
        configurations.stream()
            .flatMap(each -> each.stages().stream())
            .map(StageText::name)
            .collect(Collectors.toSet());
    return Solvers.list().stream()
        .filter(info -> named.contains(SolverConfiguration.AUTO) || named.contains(info.name()))
        .flatMap(info -> info.library().stream())
        .toList();
  }

  public ComparisonStatistics statistics() {
    return statistics;
  }

  /** The runs of each instance that every solver has finished with every seed. */
  List<List<SolverRun>> completeInstances() {
    return statistics.byInstance().values().stream()
        .filter(runs -> runs.size() == configurations.size() * plan.seeds())
        .toList();
  }

  long plannedRuns() {
    return (long) configurations.size() * instances.size() * plan.seeds();
  }

  /** Whether it was cancelled before its last run had ended. */
  public boolean isPartial() {
    return completeInstances().size() < instances.size();
  }

  Problem problemOf(SolverRun run) {
    return requireNonNull(instances.get(run.instance()));
  }

  Map<String, String> parametersOf(SolverRun run) {
    return requireNonNull(parameters.get(run.configuration()));
  }

  Environment environment() {
    return environment;
  }
}
