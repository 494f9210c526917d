package dev.opthash.bcd;

import dev.opthash.bounds.internal.ascent.QuickBound;
import dev.opthash.bounds.internal.keys.Partition;
import dev.opthash.bounds.internal.keys.SortedKeys;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Forecast;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Algorithm 1 from several starts, then swaps, merge-and-split moves and kicks. With priced bits it
 * also opens and closes buckets. Below λ = 1 it reports a {@link QuickBound}. Its effort falls with
 * the problem's size and is counted in work, not time, so that one seed gives one result.
 */
public final class BcdBackend implements Backend {
  /** In keys times buckets. Up to here a problem gets the full search. */
  private static final double SMALL = 1e4;

  private static final double MEDIUM = 2e5;
  private static final int FULL_PATIENCE = 120;

  /** For {@link java.util.ServiceLoader}. */
  public BcdBackend() {}

  @Override
  public String name() {
    return "bcd";
  }

  @Override
  public String description() {
    return "block coordinate descent with swaps, merges and splits; any size";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.WARM_START,
        Capability.LOWER_BOUND,
        Capability.GAP,
        Capability.THREADS,
        Capability.SEED,
        Capability.PROGRESS);
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.MEDIAN, Variant.BIT_PRICE, Variant.MULTIPLICITIES);
  }

  @Override
  public Map<String, String> parameters() {
    return Settings.DESCRIPTIONS;
  }

  @Override
  public void checkOptions(SolveOptions options) {
    Settings.of(options, List.of(Start.RANDOM), 1);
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
    if (crowded) {
      // First, since the search may take all the time.
      QuickBound.beforeSearch(keys, context);
    }
    Restarts.Outcome outcome = search(keys, context);
    if (crowded && !context.shouldStop() && outcome.cost() > goodEnough(context)) {
      QuickBound.afterSearch(keys, outcome.assignment(), context);
    }

    return Restarts.reason(context, outcome.converged());
  }

  private static double goodEnough(SolveContext context) {
    return context.lowerBound() / (1 - context.options().gap());
  }

  private static Restarts.Outcome search(SortedKeys keys, SolveContext context) {
    boolean warm = context.warmStart().isPresent();
    double size = (double) keys.size * keys.buckets;
    // On counts alone, a warm start of sorted ranges leaves little to find in a large problem.
    boolean polishing = warm && keys.dimensions == 0 && size > SMALL;
    List<Start> starts =
        Stream.of(Start.values()).filter(start -> warm || start != Start.WARM).toList();
    Settings settings =
        Settings.of(context.options(), starts, polishing ? 1 : size <= MEDIUM ? 4 : 2);

    double negligible = size <= SMALL ? 1e-9 : 1e-4;
    double goodEnough = goodEnough(context);
    return Restarts.run(
        keys,
        settings,
        context,
        (partition, random) -> {
          Descent descent = new Descent(partition, random, context::shouldStop);
          boolean converged = descend(descent, partition, settings.sweeps(), negligible, context);
          context.count("sweeps", descent.sweeps());
          if (converged) {
            int buckets =
                partition instanceof PricedPartition priced ? priced.inUse().length : keys.buckets;
            Perturbation perturbation = new Perturbation(partition, random, context::shouldStop);
            perturbation.run(patience(keys, buckets, warm), negligible, goodEnough);
            context.count("shakes", perturbation.shakes());
          }
          return converged;
        });
  }

  /** Says whether it ended within the limit on sweeps. */
  private static boolean descend(
      Descent descent, Partition partition, int sweeps, double negligible, SolveContext context) {
    if (!descent.run(sweeps, negligible)) {
      return false;
    }
    if (partition instanceof PricedPartition priced) {
      Regrouping regrouping = new Regrouping(priced, context::shouldStop);
      for (int round = 1; regrouping.sweep(negligible); round++) {
        if (!descent.run(sweeps, negligible) || round == sweeps) {
          return false;
        }
      }
    }
    return true;
  }

  private static int patience(SortedKeys keys, int buckets, boolean warm) {
    double size = (double) keys.size * buckets;
    return (int)
        Math.min(
            FULL_PATIENCE, FULL_PATIENCE * SMALL / size * (warm && keys.dimensions == 0 ? 1 : 4));
  }
}
