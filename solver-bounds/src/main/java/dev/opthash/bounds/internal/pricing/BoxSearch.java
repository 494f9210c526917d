package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.ClassTree;
import dev.opthash.bounds.internal.keys.KeyClasses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One thread's depth-first search of a {@link Box}. A box whose lower bound reaches the threshold
 * holds no bucket of interest, and is closed. Any other box is split in two. The {@link Goal} says
 * what to do on finding a bucket whose reduced cost is below the threshold.
 */
final class BoxSearch {

  /** The work of a box is its number of candidates, plus this much for making and splitting it. */
  private static final int OVERHEAD = 24;

  /** The work between two checks whether to stop, which is a millisecond or two. */
  private static final long POLL_WORK = 50_000;

  /** Up to this many candidates, fixing by reduced costs is worth trying in every box. */
  private static final int FEW_CANDIDATES = 64;

  /**
   * What a search leaves.
   *
   * @param found buckets below the box's first threshold
   * @param threshold the last, which the boxes that it closed have reached
   */
  record Outcome(
      List<Bucket> found,
      List<Box> open,
      double threshold,
      Discounts.Snapshot discounts,
      long boxes,
      long work) {}

  private final KeyClasses keys;
  private final BooleanSupplier stop;
  private final BoxReduction reduction;
  private final BoxBound bound;
  private final BoxBranching branching;
  private final BucketStatistics statistics;
  private final LocalPricing local;
  private final ArrayDeque<Box> stack = new ArrayDeque<>();

  // The state of one run.
  private List<Bucket> found = new ArrayList<>();
  private double threshold;
  private Goal goal = new Goal.Least(0);
  private final Discounts discounts;
  private long work;

  BoxSearch(KeyClasses keys, ClassTree tree, NearestKeys nearest, BooleanSupplier stop) {
    this.keys = keys;
    this.stop = stop;
    bound = new BoxBound(keys, nearest);
    reduction = new BoxReduction(keys, bound.features);
    branching = new BoxBranching(keys, bound);
    discounts = new Discounts(keys);
    statistics = new BucketStatistics(keys);
    local = new LocalPricing(keys, tree);
  }

  /** Searches until the box is done with, the work is spent, or it is told to stop. */
  Outcome run(Box root, Goal newGoal, long maxWork) {
    threshold = root.threshold;
    goal = newGoal;
    discounts.clear();
    if (goal instanceof Goal.Discount discount) {
      discounts.join(discount.known());
    }
    found = new ArrayList<>();
    work = 0;
    bound.forget();
    stack.push(root);
    long boxes = 0;
    for (long nextPoll = 0; !stack.isEmpty() && work < maxWork; boxes++) {
      if (work >= nextPoll) {
        nextPoll = work + POLL_WORK;
        if (stop.getAsBoolean()) {
          break;
        }
      }
      Box box = stack.pop();
      if (box.bound < threshold) {
        work += box.candidates.count + OVERHEAD;
        visit(box);
        work += bound.takeWork();
      }
    }
    List<Box> open = new ArrayList<>(stack);
    open.forEach(box -> box.threshold = threshold);
    stack.clear();
    return new Outcome(
        found, open, threshold, discounts.snapshot(), boxes, work + local.takeWork());
  }

  private void visit(Box box) {
    if (!discounts.isEmpty()) {
      box.candidates = box.candidates.discounted(discounts);
    }
    double depth = goal instanceof Goal.All all ? all.depth() : 0;
    // Few keys drop out until about half of the axes have been halved.
    boolean reduce = box.depth % Math.max(1, keys.dimensions / 2) == 0;
    if (!box.fitCandidates()
        || (reduce && !reduction.dropUnprofitable(box, depth))
        || !reduction.trim(box)) {
      return;
    }
    Candidates candidates = box.candidates;
    if (candidates.forcedKeys == box.maxSize || candidates.possibleKeys == box.minSize) {
      price(candidates, candidates.forcedKeys == box.maxSize ? candidates.min : candidates.max);
      return;
    }
    if (bound.reaches(box, threshold)) {
      return;
    }
    BoxRelaxation relaxation = bound.relaxation();
    branching.measure(box);
    double shortfall = 0;
    if (goal instanceof Goal.All && branching.isSmallBeside(threshold - relaxation.bound)) {
      // This box holds buckets of the list, so halving would never close it. Branch on keys.
      shortfall = Double.POSITIVE_INFINITY;
    } else if (branching.isWorthPricing(threshold - relaxation.bound)) {
      shortfall = price(candidates, relaxation.chosen) - relaxation.bound;
    }
    double deficit = threshold - relaxation.bound;
    if (deficit <= 0) {
      return;
    }
    if ((reduce || candidates.count <= FEW_CANDIDATES) && reduction.fix(box, relaxation, deficit)) {
      stack.push(box);
      return;
    }
    List<Box> halves = branching.split(box, deficit, shortfall);
    stack.push(halves.get(1));
    stack.push(halves.get(0));
  }

  /** The reduced cost of one bucket, with what the goal asks if that is below the threshold. */
  private double price(Candidates candidates, int[] copies) {
    for (int at = 0; at < candidates.count; at++) {
      statistics.append(candidates.classes[at], copies[at]);
    }
    Bucket bucket = statistics.finish();
    Duals duals = candidates.duals;
    work += candidates.count + OVERHEAD;
    double value = certainReducedCost(bucket, duals);
    if (value < threshold && goal instanceof Goal.All) {
      found.add(bucket);
    } else if (value < threshold) {
      Bucket better = local.descend(bucket, duals);
      found.add(better);
      if (goal instanceof Goal.Least least) {
        threshold = Math.min(value, certainReducedCost(better, duals)) - least.tolerance();
      } else if (goal instanceof Goal.Discount discount) {
        for (Bucket low : List.of(better, bucket)) {
          discounts.raise(low, threshold + discount.tolerance() - certainReducedCost(low, duals));
        }
      }
    }
    return value;
  }

  private double certainReducedCost(Bucket bucket, Duals duals) {
    return duals.reducedCost(bucket)
        + discounts.of(bucket)
        - (bucket.cost - statistics.certainCost(bucket));
  }
}
