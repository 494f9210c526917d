package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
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
 * Exact pricing: a certain lower bound on the {@linkplain Duals reduced cost} of every possible
 * bucket, and the best buckets that it meets.
 *
 * <p>Once a bucket's mean count, centre and size are known, each key has a cost of its own, and the
 * cheapest keys make the best bucket. So it is a branch and bound over {@linkplain Box boxes} of
 * those three together, with the bound of {@link BoxRelaxation}. Where a smaller box would not
 * help, it branches on the copies of a class, and so it ends at single buckets, which it prices
 * exactly.
 *
 * <p>Every bucket that could be the best is in a closed box or an open one. Closed boxes are at or
 * above their thresholds. So whenever the search stops, the least of those and of the open boxes'
 * bounds is valid. It goes in rounds: the lowest open boxes are each searched depth first for a
 * fixed amount of work, on any thread, so the result does not depend on the threads. A bucket that
 * is found lowers the threshold only below its own box, so one search finds buckets everywhere.
 */
public final class Oracle {
  private static final int BOXES_A_ROUND = Pricing.MAX_THREADS;

  /** The least work on one box in a round. It grows with the search, so few boxes stay open. */
  private static final long LEAST_WORK = 4_000;

  /**
   * What to look for.
   *
   * @param target only buckets with a lower reduced cost are of interest
   * @param tolerance after finding one, only those that are lower again by this much
   * @param mostWork in about the time of a visit to one class; it may spend a round more
   * @param workAfterFind the same from when it has found a bucket
   */
  public record Request(double target, double tolerance, long mostWork, long workAfterFind) {}

  /**
   * What it found.
   *
   * @param least no bucket's reduced cost is below this
   * @param bound the Lagrangian bound that follows
   * @param finished whether it closed every box
   */
  public record Result(
      double least, double bound, List<Bucket> found, boolean finished, long boxes, long work) {}

  private final Workers workers;
  private final BooleanSupplier stop;
  private final List<BoxSearch> searches;

  Oracle(KeyClasses keys, Workers workers, BooleanSupplier stop) {

    this.workers = workers;
    this.stop = stop;
    NearestKeys nearest = new NearestKeys(keys);
    searches =
        Stream.generate(() -> new BoxSearch(keys, nearest, stop)).limit(workers.threads()).toList();
  }

  Result search(Duals duals, Request request) {
    double threshold = Math.min(0, request.target());

    PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(box -> box.bound));
    Box all = new Box(duals);
    all.threshold = threshold;
    open.add(all);
    Set<Bucket> found = new LinkedHashSet<>();
    long boxes = 0;
    long work = 0;
    long mostWork = request.mostWork();
    while (!open.isEmpty() && work < mostWork && !stop.getAsBoolean()) {
      Box[] roots = new Box[Math.min(BOXES_A_ROUND, open.size())];
      Arrays.setAll(roots, at -> open.remove());
      long each = LEAST_WORK + Math.min(work / 2, mostWork - work) / BOXES_A_ROUND;
      BoxSearch.Outcome[] outcomes = new BoxSearch.Outcome[roots.length];
      workers.run(
          roots.length,
          (worker, at) ->
              outcomes[at] = searches.get(worker).run(roots[at], request.tolerance(), each));
      for (BoxSearch.Outcome outcome : outcomes) {
        threshold = Math.min(threshold, outcome.threshold());
        open.addAll(outcome.open());
        found.addAll(outcome.found());
        boxes += outcome.boxes();
        work += outcome.work();
      }
      if (!found.isEmpty() && mostWork - work > request.workAfterFind()) {
        mostWork = work + request.workAfterFind();
      }
    }
    double least = open.isEmpty() ? threshold : Math.min(threshold, open.element().bound);
    // Costs were lowered where they were computed. This allows for the sums of prices.
    least -= 4 * duals.roundingError();
    return new Result(least, duals.bound(least), List.copyOf(found), open.isEmpty(), boxes, work);
  }
}
