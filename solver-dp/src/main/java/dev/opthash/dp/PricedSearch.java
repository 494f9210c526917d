package dev.opthash.dp;

import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;

/**
 * Runs {@link PricedRanges} on ever finer thinnings of a histogram, and last on the histogram
 * itself. The first round is quick, so that any time limit gives a scheme and a bound.
 */
final class PricedSearch {
  private static final int FIRST_LEVELS = 2048;

  /** Each round has this many times the levels of the last, so all but the last cost little. */
  private static final int GROWTH = 16;

  /** Range costs for all rounds together: about one pass over a million levels. */
  private static final long MAX_WORK = 400_000_000;

  /**
   * Range costs that are computed however short the limit: a pass over the first round's levels.
   */
  private static final long GRACE = 1_000_000;

  private final Problem problem;
  private final SolveContext context;
  private final RangeCosts costs;
  private final Work work;
  private int[] best;

  PricedSearch(Problem problem, SolveContext context, RangeCosts costs) {
    this.problem = problem;
    this.context = context;
    this.costs = costs;
    work = new Work(MAX_WORK, GRACE, context::shouldStop);
    best = new int[] {0, costs.histogram().size()};
  }

  /** The best ranges that were found. */
  int[] best() {
    return best;
  }

  /**
   * Offers each round's ranges and bound to the context.
   *
   * @return whether the ranges are proved to be the best around medians
   */
  boolean run() {
    boolean proved = runRounds();
    work.effort().addTo(context);
    return proved;
  }

  private boolean runRounds() {
    int size = costs.histogram().size();
    for (long levels = FIRST_LEVELS; 2 * levels < size; levels *= GROWTH) {
      long before = work.spent();
      Thinning thinning = new Thinning(costs, (int) levels);
      PricedRanges thin = new PricedRanges(thinning.costs(), problem.buckets(), work);
      thin.searchPenalties();
      report(thinning.fullCuts(thin.cuts()), thinning.fullBound(thin.lowerBound()));
      // A round's work grows at least as fast as its levels.
      double next =
          (double) (work.spent() - before) * Math.min(GROWTH, (double) size / (double) levels);
      if (!work.affords(next) || context.shouldStop()) {
        return false;
      }
    }
    PricedRanges full = new PricedRanges(costs, problem.buckets(), work);
    full.solve();
    report(full.cuts(), full.lowerBound());
    return full.isProved();
  }

  private void report(int[] cuts, double bound) {
    if (costs.total(cuts) <= costs.total(best)) {
      best = cuts;
      context.offer(costs.histogram().assignment(problem, cuts));
    }
    // Without a price, the costs are the estimation error alone.
    if (problem.bitPrice() > 0) {
      context.boundPricedEstimation(bound);
    } else {
      context.boundErrors(bound, 0);
    }
  }
}
