package dev.opthash.dp;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Forecast;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Cuts the sorted counts into ranges. The best ranges around medians are the best scheme of all
 * around medians, with or without a price on bits. They are a lower bound around means, since a
 * median never costs more than a mean, and are then improved on the true cost. Features are
 * ignored, so below λ = 1 the result is only a start.
 *
 * <p>With a price on bits, one pass is a proof if the price keeps to b buckets. If not, it searches
 * for a penalty on each bucket, and where that leaves a gap it makes one pass for each bucket.
 * Above 4,096 distinct counts, it first moves them onto at most 2,048 values, and then onto 16
 * times as many in each round. It stops with {@link StopReason#WORK_LIMIT} rather than price over 4
 * · 10⁸ ranges, which is about one pass over a million distinct counts.
 */
public final class DpBackend implements Backend {
  private static final int FEW_LEVELS = 20_000;
  private static final String DISTINCT_COUNTS = "distinctCounts";

  /** For {@link java.util.ServiceLoader}. */
  public DpBackend() {}

  @Override
  public String name() {
    return "dp";
  }

  @Override
  public String description() {
    return "SMAWK dynamic programming on counts; any size";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.LOWER_BOUND);
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.MEDIAN, Variant.BIT_PRICE, Variant.MULTIPLICITIES);
  }

  @Override
  public Optional<Forecast> forecast(Problem problem, SolveOptions options) {
    return Optional.of(Forecast.start());
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    return problem.bitPrice() > 0 ? solvePriced(problem, context) : solveUnpriced(problem, context);
  }

  private static StopReason solveUnpriced(Problem problem, SolveContext context) {
    Levels levels = Levels.of(problem);
    Histogram histogram = levels.histogram();
    context.count(DISTINCT_COUNTS, histogram.size());
    if (levels.size() <= problem.buckets()) {
      context.offer(
          histogram.assignment(problem, IntStream.rangeClosed(0, levels.size()).toArray()));
      return StopReason.COMPLETED;
    }
    // With few levels it takes milliseconds, and is worth having however short the limit.
    KMedian search = new KMedian(levels, () -> levels.size() > FEW_LEVELS && context.shouldStop());
    KMedian.Result median = search.solve(problem.buckets());
    search.effort().addTo(context);
    context.boundErrors(median.lowerBound(), 0);
    if (problem.centre() == Centre.MEAN) {
      MeanRanges means = new MeanRanges(levels, context::shouldStop);
      int[] cuts = means.improve(median.cuts(), problem.buckets());
      means.effort().addTo(context);
      context.offer(histogram.assignment(problem, cuts));
      return ending(context, true);
    }
    context.offer(histogram.assignment(problem, median.cuts()));
    // With huge counts, Levels drops their lowest bits, which may hold a scheme's whole error. So
    // the proof is checked against exact costs, and if it fails the search is repeated on those.
    RangeCosts exact = new RangeCosts(histogram, new RangeCosts.Weights(1, 0, 0));
    boolean proved = PricedRanges.proves(median.lowerBound(), exact.total(median.cuts()));
    return ending(context, proved || new PricedSearch(problem, context, exact).run());
  }

  private static StopReason solvePriced(Problem problem, SolveContext context) {
    RangeCosts costs =
        new RangeCosts(
            Histogram.of(problem),
            new RangeCosts.Weights(problem.lambda(), problem.bitPrice(), problem.bitsPerBucket()));
    context.count(DISTINCT_COUNTS, costs.histogram().size());
    PricedSearch search = new PricedSearch(problem, context, costs);
    boolean finished = search.run();
    // At λ = 0 the centre does not matter.
    if (problem.centre() == Centre.MEAN && problem.lambda() > 0) {
      // Errors from means are at most twice those from medians, so they pay for few more ranges.
      int buckets = (int) Math.min(problem.buckets(), 2L * search.best().length);
      MeanRanges means = new MeanRanges(Levels.of(problem), costs, context::shouldStop);
      int[] cuts = means.improve(search.best(), buckets);
      means.effort().addTo(context);
      context.offer(costs.histogram().assignment(problem, cuts));
    }
    return ending(context, finished);
  }

  private static StopReason ending(SolveContext context, boolean finished) {
    if (context.shouldStop()) {
      return context.interruption();
    }
    return finished ? StopReason.COMPLETED : StopReason.WORK_LIMIT;
  }
}
