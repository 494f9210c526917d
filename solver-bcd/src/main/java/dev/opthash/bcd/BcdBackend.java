package dev.opthash.bcd;

import dev.opthash.bounds.internal.ascent.QuickBound;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Forecast;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The backend {@code bcd}, the suite's main search. It starts from a warm start, from {@link
 * AxisCuts} or from {@link Greedy}, as {@link BcdRun} decides. The paper's {@link Descent} takes
 * that scheme to a local optimum, and {@link Search} improves on that by simulated annealing. Below
 * λ = 1 the backend also reports a lower bound, from {@link QuickBound}.
 */
public final class BcdBackend implements Backend {

  /**
   * A problem is small up to this many keys times buckets. A sweep then takes well under a
   * millisecond, so the search can afford to be thorough.
   */
  private static final double SMALL = 1e4;

  /** For {@link java.util.ServiceLoader}. */
  public BcdBackend() {}

  @Override
  public String name() {
    return "bcd";
  }

  @Override
  public String description() {
    return "block coordinate descent inside annealing, with merges and splits; any size";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.WARM_START,
        Capability.LOWER_BOUND,
        Capability.GAP,
        Capability.THREADS,
        Capability.SEED,
        Capability.PROGRESS,
        Capability.SEARCH);
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.MEDIAN, Variant.BIT_PRICE, Variant.MULTIPLICITIES);
  }

  @Override
  public Map<String, String> parameters() {
    return Settings.ofBcd();
  }

  @Override
  public void checkOptions(SolveOptions options) {
    Settings.of(options);
  }

  @Override
  public Optional<Forecast> forecast(Problem problem, SolveOptions options) {
    return Optional.of(Forecast.search());
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    // With a bucket for each key there is no error, and so no bound on it.
    boolean crowded = problem.buckets() < problem.size();
    if (!crowded && problem.bitPrice() == 0) {
      context.offer(IntStream.range(0, problem.size()).toArray());
      return StopReason.COMPLETED;
    }
    SortedKeys keys = new SortedKeys(problem);
    // There must be a sensible scheme, however soon the time ends.
    Optional<Scheme> warmStart = context.warmStart();
    warmStart.ifPresent(warm -> context.offer(warm.assignment()));
    Greedy.Result first = firstScheme(keys, warmStart, context);
    context.offer(keys.toProblem(first.assignment()));
    if (crowded) {
      // This comes first, since the search may take all the time.
      QuickBound.beforeSearch(keys, context);
    }
    double bound;
    double goodEnough;
    Restarts.Outcome outcome;
    // The search stops at the lower bound. If its scheme shows that an earlier stage's bound was
    // false, that bound is dropped. The search then stopped too soon, and runs again.
    do {
      bound = context.lowerBound();
      goodEnough = bound / (1 - context.options().gap());
      outcome = new BcdRun(problem, keys, first, goodEnough, context).search();
    } while (context.lowerBound() < bound * (1 - Solution.TOLERANCE) && !context.shouldStop());
    if (crowded && !context.shouldStop() && outcome.cost() > goodEnough) {
      QuickBound.afterSearch(keys, outcome.assignment(), context);
    }
    return context.shouldStop() ? context.interruption() : outcome.reason();
  }

  /** A whole scheme in about n log n steps. On counts alone, a warm start is taken to be one. */
  private static Greedy.Result firstScheme(
      SortedKeys keys, Optional<Scheme> warmStart, SolveContext context) {
    return keys.dimensions == 0 && warmStart.isPresent()
        ? new Greedy.Result(keys.fromProblem(warmStart.get()), 0)
        : AxisCuts.fill(keys, new int[keys.size], context::shouldStop);
  }

  /** Whether a problem is so small that every last gain is worth having. */
  static boolean isSmall(SortedKeys keys) {
    return (double) keys.size * keys.buckets <= SMALL;
  }
}
