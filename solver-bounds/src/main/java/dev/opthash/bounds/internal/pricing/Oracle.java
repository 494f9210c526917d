package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.ClassTree;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.internal.Rounding;
import dev.opthash.solver.internal.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Exact pricing. It proves a lower bound on the {@linkplain Duals reduced cost} of every possible
 * bucket, and returns the best buckets that it meets.
 *
 * <p>If a bucket's mean count, centre and size are fixed, each key's cost in that bucket is fixed
 * too, and the cheapest keys make the best bucket. So the oracle runs branch and bound over ranges
 * of those three, called {@linkplain Box boxes}, with the bound of {@link BoxRelaxation}. Where a
 * smaller box would not help, it branches on the number of copies of a class. So in the end it
 * reaches single buckets, which it prices exactly.
 *
 * <p>A box is closed once its bound reaches its threshold. Every bucket that could be the best is
 * in a closed box or an open one. So whenever the search stops, the least of the thresholds and of
 * the open boxes' bounds is a true bound.
 *
 * <p>The search runs in rounds. In each, the open boxes with the lowest bounds are searched depth
 * first for a fixed amount of work, so the result does not depend on the threads. Finding a bucket
 * lowers the threshold only within its own box. So one search returns good buckets from all parts
 * of the problem.
 */
public final class Oracle {

  /**
   * One for each thread that there could be. It does not depend on the real number of threads, so
   * neither does the result.
   */
  private static final int BOXES_PER_ROUND = Pricing.MAX_THREADS;

  /** The least work on one box in a round. It grows with the search, so few boxes stay open. */
  private static final long MIN_WORK = 4_000;

  /** A list is only counted between rounds, so this bounds how far it can overgrow. */
  private static final long MAX_WORK_PER_ROUND = 20_000_000;

  /**
   * What to look for.
   *
   * @param target only buckets with a lower reduced cost are of interest
   * @param tolerance after finding one, only those that are lower again by this much
   * @param maxWork in about the time of a visit to one class; it may spend a round more
   * @param workAfterFind the same from when it has found a bucket
   */
  public record Request(double target, double tolerance, long maxWork, long workAfterFind) {}

  /**
   * What it found.
   *
   * @param duals those that it was given, less any discounts
   * @param least under them, no bucket's reduced cost is below this
   * @param finished whether it closed every box
   */
  public record Result(
      Duals duals, double least, List<Bucket> found, boolean finished, long boxes, long work) {
    /** The Lagrangian bound that follows. */
    public double bound() {
      return duals.bound(least);
    }
  }

  /**
   * The buckets of low reduced cost.
   *
   * @param duals those that it was given, less any discounts
   * @param least under them, no bucket's reduced cost is below this, nor is it above 0
   * @param limit every bucket whose reduced cost is below this is in the list, which may have
   *     others
   */
  public record Listing(
      List<Bucket> buckets, Duals duals, double least, double limit, long boxes, long work) {}

  private final KeyClasses keys;
  private final Workers workers;
  private final BooleanSupplier stop;
  private final List<BoxSearch> searches;

  Oracle(KeyClasses keys, ClassTree tree, Workers workers, BooleanSupplier stop) {

    this.keys = keys;
    this.workers = workers;
    this.stop = stop;
    NearestKeys nearest = new NearestKeys(keys);
    searches =
        Stream.generate(() -> new BoxSearch(keys, tree, nearest, stop))
            .limit(workers.threads())
            .toList();
  }

  /** Finds the least reduced cost. */
  Result search(Duals duals, Request request) {
    Sweep sweep =
        new Sweep(duals, Math.min(0, request.target()), new Goal.Least(request.tolerance()));
    sweep.run(request.maxWork(), request.workAfterFind(), Integer.MAX_VALUE);
    return sweep.result();
  }

  /** Lowers prices until no reduced cost is below the target. */
  Result discount(Duals duals, Request request) {
    Goal goal = new Goal.Discount(request.tolerance(), new Discounts(keys));
    Sweep sweep = new Sweep(duals, Math.min(0, request.target()), goal);
    sweep.run(request.maxWork(), request.workAfterFind(), Integer.MAX_VALUE);
    return sweep.result();
  }

  /**
   * Lists the buckets whose reduced cost is below {@code least + depth}, unless they are too many
   * or the work runs out. {@code least} is only a guess at the least reduced cost r.
   *
   * <p>The search leaves a bucket out if it is not below the threshold, or if it would be better by
   * more than the depth without one of its keys. The best bucket is not of the second kind, so r is
   * the least of the list, of the threshold and of 0, which is the empty bucket's. A bucket of the
   * second kind is then above r + depth.
   *
   * <p>If the guess was too high, a bound would pay b times for the difference. So the listed
   * buckets below the guess are lifted to it by {@link Discounts}, where that gives a higher bound.
   * Lower prices only raise reduced costs, so every unlisted bucket stays above the limit.
   */
  Listing list(Duals duals, double least, double depth, int maxBuckets, long maxWork) {
    Sweep sweep = new Sweep(duals, least + depth, new Goal.All(depth));
    sweep.run(maxWork, Long.MAX_VALUE, maxBuckets);
    // Boxes that are still open may hold any bucket from their bounds up.
    double closed = sweep.least();
    double rounding = sweep.roundingError();
    double lowest = lowest(duals, sweep.found, closed, rounding);
    double limit = Math.min(closed, lowest + depth - rounding);
    Discounts discounts = new Discounts(keys);
    for (Bucket bucket : sweep.found) {
      discounts.raise(bucket, least - duals.reducedCost(bucket) - discounts.of(bucket));
    }
    Duals lowered = duals.less(discounts);
    double lifted =
        lowest(lowered, sweep.found, limit, Math.max(rounding, 4 * lowered.roundingError()));
    List<Bucket> buckets = List.copyOf(sweep.found);
    return lowered.bound(lifted) > duals.bound(lowest)
        ? new Listing(buckets, lowered, lifted, limit, sweep.boxes, sweep.work)
        : new Listing(buckets, duals, lowest, limit, sweep.boxes, sweep.work);
  }

  /**
   * The least of 0, a ceiling, and these buckets' reduced costs, each as low as rounding may hide.
   */
  private double lowest(Duals duals, Set<Bucket> buckets, double ceiling, double rounding) {
    BucketStatistics statistics = new BucketStatistics(keys);
    double lowest = Math.min(0, ceiling);
    for (Bucket bucket : buckets) {
      double doubt = bucket.cost - statistics.certainCost(bucket) + rounding;
      lowest = Math.min(lowest, duals.reducedCost(bucket) - doubt);
    }
    return lowest;
  }

  /** One search of all boxes, in rounds. */
  private final class Sweep {
    final Set<Bucket> found = new LinkedHashSet<>();
    long boxes;
    long work;

    private final Duals duals;
    private final Goal goal;
    private final Discounts discounts;
    private final PriorityQueue<Box> open =
        new PriorityQueue<>(Comparator.comparingDouble(box -> box.bound));
    private double threshold;

    Sweep(Duals duals, double threshold, Goal goal) {
      this.duals = duals;
      this.threshold = threshold;
      this.goal = goal;
      discounts = goal instanceof Goal.Discount discount ? discount.known() : new Discounts(keys);
      Box all = new Box(duals);
      all.threshold = threshold;
      open.add(all);
    }

    void run(long maxWork, long workAfterFind, int maxFound) {
      while (!open.isEmpty()
          && work < maxWork
          && found.size() <= maxFound
          && !stop.getAsBoolean()) {
        Box[] roots = new Box[Math.min(BOXES_PER_ROUND, open.size())];
        Arrays.setAll(roots, at -> open.remove());
        long each =
            MIN_WORK
                + Math.min(Math.min(work / 2, maxWork - work), MAX_WORK_PER_ROUND)
                    / BOXES_PER_ROUND;
        BoxSearch.Outcome[] outcomes = new BoxSearch.Outcome[roots.length];
        workers.run(
            roots.length,
            (worker, at) -> outcomes[at] = searches.get(worker).run(roots[at], goal, each));
        for (BoxSearch.Outcome outcome : outcomes) {
          threshold = Math.min(threshold, outcome.threshold());
          discounts.join(outcome.discounts());
          open.addAll(outcome.open());
          found.addAll(outcome.found());
          boxes += outcome.boxes();
          work += outcome.work();
        }
        if (!found.isEmpty() && maxWork - work > workAfterFind) {
          maxWork = work + workAfterFind;
        }
      }
    }

    /** Costs were lowered where they were computed. This allows for the sums of prices. */
    double roundingError() {
      return 4
          * (duals.roundingError() + Rounding.relativeError(keys.roundings()) * discounts.total());
    }

    /**
     * What every bucket has reached that is in a closed box and was not listed, or is in an open
     * one.
     */
    double least() {
      return (open.isEmpty() ? threshold : Math.min(threshold, open.element().bound))
          - roundingError();
    }

    Result result() {
      return new Result(
          duals.less(discounts), least(), List.copyOf(found), open.isEmpty(), boxes, work);
    }
  }
}
