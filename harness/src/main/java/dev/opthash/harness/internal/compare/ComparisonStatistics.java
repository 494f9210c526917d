package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Groups a comparison's runs, and measures each against the best run on its instance. */
public final class ComparisonStatistics {
  /** A run whose lower bound is above another run's objective, so that one of the two is wrong. */
  record RefutedBound(SolverRun claimant, SolverRun refuter) {}

  /** A configuration that reached a goal in some of its runs, and its median time in those. */
  record Success(SolverConfiguration configuration, int reached, int runs, double medianSeconds) {}

  private final List<SolverRun> chronological;
  private final Map<String, List<SolverRun>> byInstance;
  private final boolean sameModel;

  /** By {@link #subject}, the first run with the least objective, if any run found a scheme. */
  private final Map<List<Object>, SolverRun> bestBySubject = new LinkedHashMap<>();

  ComparisonStatistics(List<SolverRun> runs, boolean sameModel) {
    this.sameModel = sameModel;
    chronological = List.copyOf(runs);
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
    return sameModel ? List.of(run.instance(), run.formulation()) : List.of(run.instance());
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

  /**
   * (objective − best) / objective, where best is the least objective of any run on the instance.
   */
  public double gapToBest(SolverRun run) {
    SolverRun best = bestBySubject.get(subject(run));
    if (best == null) {
      return Double.NaN;
    }
    return run.objective() == best.objective() ? 0 : 1 - best.objective() / run.objective();
  }

  /** Whether a run's scheme is as good as the best known, to within the solvers' tolerance. */
  boolean reachedBest(SolverRun run) {
    return gapToBest(run) <= Solution.TOLERANCE;
  }

  /** The configuration that reached a goal in the most runs. The lower median time breaks a tie. */
  Optional<Success> mostSuccessful(Predicate<SolverRun> goal, ToDoubleFunction<SolverRun> seconds) {
    List<Success> successes = new ArrayList<>();
    grouped(runs(), SolverRun::configuration)
        .forEach(
            (configuration, all) -> {
              List<SolverRun> reached = all.stream().filter(goal).toList();
              if (!reached.isEmpty()) {
                successes.add(
                    new Success(
                        configuration, reached.size(), all.size(), median(reached, seconds)));
              }
            });
    return successes.stream()
        .min(
            Comparator.comparingInt(Success::reached)
                .reversed()
                .thenComparingDouble(Success::medianSeconds));
  }

  /** A valid lower bound is at most every scheme's objective, so the best scheme tests them all. */
  List<RefutedBound> refutedBounds() {
    List<RefutedBound> refuted = new ArrayList<>();
    for (SolverRun run : runs()) {
      SolverRun best = bestBySubject.get(subject(run));
      if (best != null && run.lowerBound() > best.objective() * (1 + Solution.TOLERANCE)) {
        refuted.add(new RefutedBound(run, best));
      }
    }
    return refuted;
  }

  /** The runs in which a stage claimed a bound above a scheme of the same run. */
  List<SolverRun> selfRefutedRuns() {
    return chronological.stream().filter(run -> run.result().boundDropped()).toList();
  }
}
