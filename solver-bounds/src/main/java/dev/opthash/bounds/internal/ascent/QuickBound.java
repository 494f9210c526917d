package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The lower bounds that {@code bcd} reports beside its search. {@link NeighbourBound} serves any
 * size, and a short dual ascent serves small problems. The ascent is limited by work and not by
 * time, so one seed gives one bound.
 */
public final class QuickBound {

  /** With more features, the ascent would take far longer than the search does. */
  private static final int MAX_FEATURES = 3;

  /** The same holds above this size. */
  private static final int MAX_KEYS_TIMES_BUCKETS = 60_000;

  /**
   * The budget for the climbs. A round starts a few local searches for each bucket, and each looks
   * at many keys.
   */
  private static final long WORK_PER_KEY_AND_BUCKET = 1_500;

  /**
   * The oracle's budget for each key, by the number of features. Each feature about triples the
   * boxes that it must search.
   */
  private static final long[] ORACLE_WORK = {0, 6_000, 20_000, 70_000};

  /** Some hundredths of a second, which even the smallest problem can afford. */
  private static final long MIN_WORK = 600_000;

  /** It ends when it could only gain this share of the gap. */
  private static final double PRECISION = 0.005;

  /** A caller that wants no certificate is content with this gap. */
  private static final double PLAIN_GAP = 0.01;

  /** Such a caller also gets only this share of the budget. */
  private static final double PLAIN_SHARE = 0.5;

  private QuickBound() {}

  /**
   * Reports a bound on the similarity error, for any size, within a third of the time left. Among
   * many features that bound is weak, so there it waits for {@link #afterSearch}.
   */
  public static void beforeSearch(SortedKeys sorted, SolveContext context) {
    if (sorted.dimensions > 0 && sorted.dimensions <= Pricing.MAX_USEFUL_FEATURES) {
      boundByNeighbours(sorted, context);
    }
  }

  private static void boundByNeighbours(SortedKeys sorted, SolveContext context) {
    double reserved = context.secondsLeft() * 2 / 3;
    BooleanSupplier late = () -> context.shouldStop() || context.secondsLeft() < reserved;
    context.boundErrors(0, NeighbourBound.of(sorted, late, context::shouldStop));
    if (late.getAsBoolean()) {
      context.note("time cut the similarity bound short");
    }
  }

  /**
   * Reports a much tighter bound, from a short ascent, for some thousands of keys with up to three
   * features. It is on the objective, or with medians or priced bits on the similarity error.
   *
   * @param assignment a good one, of the sorted keys
   */
  public static void afterSearch(SortedKeys sorted, int[] assignment, SolveContext context) {
    if (sorted.dimensions > Pricing.MAX_USEFUL_FEATURES) {
      boundByNeighbours(sorted, context);
    }
    if (sorted.dimensions == 0
        || sorted.dimensions > MAX_FEATURES
        || (long) sorted.size * sorted.buckets > MAX_KEYS_TIMES_BUCKETS) {
      return;
    }
    if (sorted.centre == Centre.MEAN && sorted.bitPrice == 0) {
      context.bound(ascend(new KeyClasses(sorted), assignment, true, context));
    } else {
      context.boundErrors(0, ascend(KeyClasses.byFeatures(sorted), assignment, false, context));
    }
  }

  private static double ascend(
      KeyClasses keys, int[] assignment, boolean onObjective, SolveContext context) {
    double known = onObjective ? context.lowerBound() : 0;
    List<Bucket> scheme = keys.buckets(assignment);
    double cost = Bucket.totalCost(scheme);
    boolean plain = !context.options().certificate();
    double gap = Math.max(context.options().gap(), plain ? PLAIN_GAP : Solution.TOLERANCE / 2);
    double enough = cost * (1 - gap);
    // Hints show that an earlier stage has climbed already.
    if (known >= enough || (onObjective && Position.hinted(context, keys, cost).isPresent())) {
      return 0;
    }
    long workPerKey = WORK_PER_KEY_AND_BUCKET * (keys.buckets + 2) + ORACLE_WORK[keys.dimensions];
    double budget = MIN_WORK + (plain ? PLAIN_SHARE : 1) * keys.size * workPerKey;
    try (Pricing pricing =
        new Pricing(keys, cost, context.options().threads(), context::shouldStop)) {
      DualAscent ascent = new DualAscent(keys, scheme, pricing, context::shouldStop);
      Certification certification = new Certification(ascent, known);
      while ((double) ascent.work() < budget
          && certification.bound() < enough
          && !certification.isSettled(cost, PRECISION)
          && !context.shouldStop()) {
        certification.step(cost, PRECISION, budget - (double) ascent.work());
      }
      pricing.report(context);
      if (onObjective) {
        context.hint(ascent.position().toHints(keys));
      }
      return certification.bound() > known ? certification.bound() : 0;
    }
  }
}
