package dev.opthash.dp;

import static dev.opthash.dp.Cuts.ranges;

import dev.opthash.solver.Solution;
import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;

/**
 * The best ranges around medians when bits have a price, and a bound on every scheme.
 *
 * <p>Some best scheme is made of ranges. Take any scheme, and fix its medians cⱼ and its code
 * lengths ℓⱼ = log₂(n / nⱼ). Move each key to the bucket with the least λ · |f − cⱼ| + price · ℓⱼ.
 * The difference of two such terms is monotone in f, so each bucket gets a range. Then each new
 * median and each new code length is the best for its bucket, and no more buckets are in use, so
 * nothing has made the scheme dearer.
 *
 * <p>The first pass ignores the limit of b buckets, which the price often keeps by itself. If it
 * does not, each range is charged a penalty p. With F(p) the least penalised cost, no b ranges cost
 * less than F(p) − p · b. The optimum need not be convex in b, so the best p may leave a gap. Then
 * one pass for each of the b buckets closes it, if that is affordable.
 */
final class PricedRanges {
  /** The most entries, of four bytes, in the table that leads back through the layers. */
  private static final long MAX_TABLE = 1 << 25;

  private final RangeCosts costs;
  private final Work work;
  private final RangePass pass;
  private final int size;
  private final int buckets;
  private int[] cuts;
  private double cost;
  private double lowerBound;

  /** Starts from one range and no bound. */
  PricedRanges(RangeCosts costs, int buckets, Work work) {
    this.costs = costs;
    this.buckets = buckets;
    this.work = work;
    pass = new RangePass(costs, work);
    size = costs.histogram().size();
    cuts = new int[] {0, size};
    cost = costs.total(cuts);
  }

  /** The best ranges so far, of which there are at most b. */
  int[] cuts() {
    return cuts;
  }

  double lowerBound() {
    return lowerBound;
  }

  boolean isProved() {
    return proves(lowerBound, cost);
  }

  /** Whether a bound meets a cost, well within what {@code Solver} asks of a proof. */
  static boolean proves(double bound, double cost) {
    return bound >= cost * (1 - Solution.TOLERANCE / 100);
  }

  void solve() {
    long start = work.spent();
    int passes = searchPenalties();
    double layers = (double) (work.spent() - start) / passes * buckets;
    if (!isProved() && (long) buckets * size <= MAX_TABLE && work.affords(layers)) {
      solveByLayers();
    }
  }

  /**
   * A secant search, which tries the penalty that ties the nearest answers on either side of b.
   *
   * @return the number of passes
   */
  int searchPenalties() {
    int[] few = cuts;
    int[] many = penalised(0);
    int passes = 1;
    while (ranges(many) > buckets && ranges(few) < buckets && !isProved()) {
      double penalty = (costs.total(few) - costs.total(many)) / (ranges(many) - ranges(few));
      int[] found = penalised(Math.max(0, penalty));
      passes++;
      if (ranges(found) <= ranges(few) || ranges(found) >= ranges(many)) {
        keep(Cuts.splice(few, many, buckets));
        break;
      } else if (ranges(found) <= buckets) {
        few = found;
      } else {
        many = found;
      }
    }
    if (buckets == 1) {
      raise(cost, 0);
    }
    return passes;
  }

  /** The best cuts when each range costs the penalty, or one range if the work ran out. */
  private int[] penalised(double penalty) {
    double[] best = new double[size + 1];
    int[] previous = new int[size + 1];
    if (!pass.run(best, penalty, best, previous)) {
      return new int[] {0, size};
    }
    raise(best[size], penalty * buckets);
    int[] found = Cuts.traced(previous);
    keep(found);
    return found;
  }

  /** Layer j holds the best cost of each prefix in at most j + 1 ranges. */
  void solveByLayers() {
    double[] before = new double[size + 1];
    int[][] previous = new int[buckets][size + 1];
    for (int to = 1, median = 0; to <= size; to++) {
      median = costs.histogram().median(0, to, median);
      before[to] = costs.error(0, to, median) + costs.storage(0, to);
    }
    for (int layer = 1; layer < buckets; layer++) {
      double[] best = new double[size + 1];
      if (!pass.run(before, 0, best, previous[layer])) {
        return;
      }
      before = best;
    }
    raise(before[size], 0);
    int[] found = new int[buckets + 1];
    int left = buckets;
    for (int to = size; to > 0; to = previous[--left][to]) {
      found[left] = to;
    }
    keep(Arrays.copyOfRange(found, left, found.length));
  }

  private void keep(int[] candidate) {
    if (ranges(candidate) <= buckets && costs.total(candidate) < cost) {
      cuts = candidate;
      cost = costs.total(candidate);
    }
  }

  /** Takes a pass's least cost, a sum of three terms for each range, less the penalties of b. */
  private void raise(double least, double penalties) {
    long operations = 3L * size + RangeCosts.OPERATIONS;
    lowerBound =
        Math.max(lowerBound, Rounding.below(least - penalties, least + penalties, operations));
  }
}
