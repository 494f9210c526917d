package dev.opthash.bcd;

import dev.opthash.bcd.Restarts.Outcome;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Plans one solve of {@link BcdBackend}: how many independent searches run, which scheme each
 * starts from, and how much work each may do.
 */
final class BcdRun {
  /**
   * Merging makes the better greedy start while a bucket has fewer keys than this, and splitting
   * above.
   */
  private static final int MAX_KEYS_TO_MERGE = 6;

  private final Problem problem;
  private final SortedKeys keys;

  /** The scheme that the backend has offered first. */
  private final Greedy.Result first;

  private final double goodEnough;
  private final SolveContext context;
  private final Settings settings;

  /** Whether the threads share one search's regions. Among few buckets, each has its own search. */
  private final boolean hasRegions;

  /**
   * Whether to skip annealing. On counts alone dp's ranges are nearly optimal, so annealing pays
   * only if the caller wants a certificate.
   */
  private final boolean descendsOnly;

  private final int restarts;
  private final int restartsAtOnce;

  BcdRun(
      Problem problem,
      SortedKeys keys,
      Greedy.Result first,
      double goodEnough,
      SolveContext context) {
    this.first = first;
    this.problem = problem;
    this.keys = keys;
    this.goodEnough = goodEnough;
    this.context = context;
    settings = Settings.of(context.options());
    int threads = context.options().threads();
    hasRegions = Regions.countFor(keys, keys.buckets) > 1;
    boolean polishes =
        keys.dimensions == 0 && context.warmStart().isPresent() && !BcdBackend.isSmall(keys);
    descendsOnly = polishes && !context.options().certificate() && !settings.untilLimit();
    restarts =
        settings
            .restarts()
            .orElse(hasRegions || polishes ? 1 : settings.untilLimit() ? threads : 2);
    restartsAtOnce = Math.min(restarts, threads);
  }

  Outcome search() {
    return Restarts.run(restarts, context, this::search);
  }

  private Outcome search(int restart, SplittableRandom random) {
    try (Workers workers =
        new Workers("opthash-bcd", context.options().threads() / restartsAtOnce)) {
      Optional<int[]> given = given(restart, random);
      Outcome outcome;
      if (descendsOnly && given.isPresent()) {
        outcome = descend(given.get(), workers, random);
      } else if (keys.dimensions > 0 || keys.levels == keys.size || BcdBackend.isSmall(keys)) {
        outcome = anneal(keys, given, UnaryOperator.identity(), restart, workers, random);
      } else {
        Bundles bundles = new Bundles(keys, given.orElse(keys.level));
        Outcome tied =
            anneal(
                bundles.keys,
                given.map(unused -> bundles.assignment),
                bundles::untie,
                restart,
                workers,
                random);
        Outcome untied = context.shouldStop() ? tied : descend(tied.assignment(), workers, random);
        outcome = new Outcome(untied.assignment(), untied.cost(), tied.reason());
      }
      offer(outcome.assignment());
      return outcome;
    }
  }

  /** The start that the parameters name. Without one, the first search may take the warm start. */
  private Optional<int[]> given(int restart, SplittableRandom random) {
    boolean warm = restart == 0 && context.warmStart().isPresent();
    return settings
        .start()
        .or(() -> warm ? Optional.of(Start.WARM) : Optional.empty())
        .map(start -> start.assignment(keys, context.warmStart(), random));
  }

  private Outcome descend(int[] start, Workers workers, SplittableRandom random) {
    Search search =
        new Search(keys, new Greedy.Result(start, 0), settings.sweeps(), context, workers, random);
    StopReason reason = search.descend() ? StopReason.COMPLETED : StopReason.WORK_LIMIT;
    return new Outcome(search.best(), search.bestCost(), reason);
  }

  /**
   * Descends and then anneals.
   *
   * @param items the keys, or their {@link Bundles}
   * @param toKeys turns an assignment of the items into an assignment of the keys
   */
  private Outcome anneal(
      SortedKeys items,
      Optional<int[]> given,
      UnaryOperator<int[]> toKeys,
      int restart,
      Workers workers,
      SplittableRandom random) {
    Greedy.Result start =
        start(
            items, given, restart, new Greedy(items, workers, random, context::shouldStop), random);
    int used = Regions.used(start.assignment());
    if (used > items.buckets) {
      // The merging was stopped.
      return new Outcome(first.assignment(), cost(first.assignment()), context.interruption());
    }
    Search search = new Search(items, start, settings.sweeps(), context, workers, random);
    StopReason reason = StopReason.WORK_LIMIT;
    boolean converged = search.descend();
    if (context.shouldStop()
        && restart == 0
        && !startedWarm(start, given)
        && context.interruption() == StopReason.TIME_LIMIT) {
      context.note(
          "time ran out before the first descent ended, so the scheme is rough; give a longer time"
              + " limit");
    }
    if (converged) {
      double work =
          settings.untilLimit()
              ? Double.POSITIVE_INFINITY
              : Schedule.typicalWork(items, used, context.options());
      // Only a search to the limit must leave time for those that wait for a thread.
      int turns = settings.untilLimit() ? 1 + (restarts - 1 - restart) / restartsAtOnce : 1;
      Schedule schedule = new Schedule(items, work, context.secondsLeft() / turns, context);
      if (items.buckets > 1) {
        search.anneal(schedule, goodEnough, best -> offer(toKeys.apply(best)), problem.size());
      }
      reason =
          schedule.isTimed() && search.bestCost() > goodEnough
              ? StopReason.TIME_LIMIT
              : StopReason.COMPLETED;
    }
    return withAllBuckets(new Outcome(toKeys.apply(search.best()), search.bestCost(), reason));
  }

  private static boolean startedWarm(Greedy.Result start, Optional<int[]> given) {
    return given.isPresent() && Arrays.equals(given.get(), start.assignment());
  }

  /** A search that the clock ended may have left some buckets empty. */
  private Outcome withAllBuckets(Outcome outcome) {
    if (keys.dimensions == 0
        || keys.bitPrice > 0
        || Regions.used(outcome.assignment()) == keys.buckets) {
      return outcome;
    }
    int[] filled = AxisCuts.fill(keys, outcome.assignment());
    double cost = cost(filled);
    return cost < outcome.cost() ? new Outcome(filled, cost, outcome.reason()) : outcome;
  }

  /**
   * Chooses the scheme that a search starts from. A start that the parameters name is always used,
   * and so is a warm start on counts alone, since dp's ranges are nearly optimal there. Any other
   * warm start is used only if it costs less than a fresh start.
   */
  private Greedy.Result start(
      SortedKeys items,
      Optional<int[]> given,
      int restart,
      Greedy greedy,
      SplittableRandom random) {
    if (given.isPresent() && (settings.start().isPresent() || items.dimensions == 0)) {
      return greedy.split(given.get());
    }
    Greedy.Result fresh = freshStart(items, restart, greedy, random);
    boolean givenIsBetter = given.isPresent() && cost(given.get()) < cost(fresh.assignment());
    return givenIsBetter ? new Greedy.Result(given.get(), fresh.price()) : fresh;
  }

  /**
   * With features, annealing ends as well from the first scheme as from a greedy one, which takes
   * far longer to make. Among few buckets, every second search starts at random as the paper does,
   * since among many features that often descends further.
   */
  private Greedy.Result freshStart(
      SortedKeys items, int restart, Greedy greedy, SplittableRandom random) {
    if (items.dimensions > 0 && items.bitPrice == 0) {
      boolean atRandom = restart % 2 == 1 && !hasRegions;
      return atRandom
          ? new Greedy.Result(
              Start.RANDOM.assignment(keys, Optional.empty(), random), first.price())
          : first;
    }
    return items.bitPrice == 0 && items.size < (long) MAX_KEYS_TO_MERGE * items.buckets
        ? greedy.merge(IntStream.range(0, items.size).toArray(), 1)
        : greedy.split(new int[items.size]);
  }

  private double cost(int[] assignment) {
    return problem.cost(problem.scheme(keys.toProblem(assignment))).objective();
  }

  private void offer(int[] assignment) {
    context.offer(keys.toProblem(assignment));
  }
}
