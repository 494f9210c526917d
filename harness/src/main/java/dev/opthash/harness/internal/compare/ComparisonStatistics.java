package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Solution;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Groups a comparison's runs, and measures each against the best objective of its instance. */
public final class ComparisonStatistics {

  private final Map<String, List<SolverRun>> byInstance;
  private final Map<String, KnownBest> knownBest;

  /** By {@link #subject}, the first run with the least objective, if any run found a scheme. */
  private final Map<List<Object>, SolverRun> bestBySubject = new LinkedHashMap<>();

  ComparisonStatistics(List<SolverRun> runs, Map<String, Double> knownObjectives) {
    knownBest = new HashMap<>();
    knownObjectives.forEach(
        (instance, objective) -> knownBest.put(instance, new KnownBest(objective)));

    byInstance = grouped(runs, SolverRun::instance);
    grouped(runs, this::subject)
        .forEach(
            (subject, same) ->
                same.stream()
                    .filter(run -> Double.isFinite(run.objective()))
                    .min(Comparator.comparingDouble(SolverRun::objective))
                    .ifPresent(best -> bestBySubject.put(subject, best)));
  }

  /**
   * What a run solved: its instance, or one model of that, whose optimum may differ from another's.
   */
  private List<Object> subject(SolverRun run) {
    return List.of(run.instance(), Optional.ofNullable(run.model()));
  }

  /** Groups runs, in the order in which each group first appears. */
  static <K> Map<K, List<SolverRun>> grouped(List<SolverRun> runs, Function<SolverRun, K> key) {
    return runs.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * The statistics of a value over the runs in which it is finite. They are NaN if there are none.
   */
  static DescriptiveStatistics describe(List<SolverRun> runs, ToDoubleFunction<SolverRun> value) {
    return new DescriptiveStatistics(
        runs.stream().mapToDouble(value).filter(Double::isFinite).toArray());
  }

  static double median(List<SolverRun> runs, ToDoubleFunction<SolverRun> value) {
    return describe(runs, value).getPercentile(50);
  }

  /** How much the objective varies over these runs: (worst − best) / worst. */
  static double spread(List<SolverRun> runs) {
    DescriptiveStatistics objective = describe(runs, SolverRun::objective);
    return objective.getMax() == 0 ? 0 : 1 - objective.getMin() / objective.getMax();
  }

  /** All runs, by instance, then by configuration, and then by seed. */
  public List<SolverRun> runs() {
    return byInstance.values().stream().flatMap(List::stream).toList();
  }

  Map<String, List<SolverRun>> byInstance() {
    return byInstance;
  }

  Optional<KnownBest> knownBest(String instance) {
    return Optional.ofNullable(knownBest.get(instance));
  }

  /**
   * The objective that a run's gap is measured from: the known best, or without one the least of
   * any run. If the known best is that least objective in fewer digits, the full digits are used.
   */
  private double mark(SolverRun run) {
    SolverRun best = bestBySubject.get(subject(run));
    double found = best == null ? Double.NaN : best.objective();
    return knownBest(run.instance())
        .filter(known -> !known.agreesWith(found))
        .map(KnownBest::objective)
        .orElse(found);
  }

  /** (objective − best) / objective. It is negative for a run that beats the known best. */
  public double gapToBest(SolverRun run) {
    return gapToBest(run, run.objective());
  }

  /** The same for an objective that the run had at some time. It is at least −1. */
  double gapToBest(SolverRun run, double objective) {
    double mark = mark(run);
    return objective == mark ? 0 : Math.max(-1, 1 - mark / objective);
  }

  /** Whether a run proved its optimum, and no scheme contradicts that proof. */
  boolean isProof(SolverRun run) {
    return run.outcome() == RunOutcome.OPTIMAL
        && refuter(run).isEmpty()
        && !contradictsKnownBest(run);
  }

  /** Whether a run's scheme is as good as the best known, to within the solvers' tolerance. */
  boolean reachedBest(SolverRun run) {
    return gapToBest(run) <= Solution.TOLERANCE;
  }

  /** A valid lower bound is at most every scheme's objective, so the best scheme tests them all. */
  Optional<SolverRun> refuter(SolverRun run) {
    return Optional.ofNullable(bestBySubject.get(subject(run)))
        .filter(best -> run.lowerBound() > best.objective() * (1 + Solution.TOLERANCE));
  }

  /** A bound on a model that may lack the problem's optimum contradicts nothing. */
  boolean contradictsKnownBest(SolverRun run) {
    return (run.model() == null || run.model().hasOptimum())
        && knownBest(run.instance()).filter(known -> known.isBelow(run.lowerBound())).isPresent();
  }

  /** The first run with the least objective on an instance, if any found a scheme. */
  Optional<SolverRun> bestRun(String instance) {
    return bestBySubject.values().stream()
        .filter(run -> run.instance().equals(instance))
        .min(Comparator.comparingDouble(SolverRun::objective));
  }
}
