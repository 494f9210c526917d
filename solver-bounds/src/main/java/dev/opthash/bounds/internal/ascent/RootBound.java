package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Seconds;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the whole problem, which is the root node of the branch-and-price tree. It alternates
 * steps of the {@link Certification} with roundings of the relaxation, and reports every better
 * bound and scheme. It starts from the hints of earlier stages, and leaves hints for later ones.
 */
public final class RootBound {
  /** Duals that have not settled after so many rounds are left as they are. */
  private static final int MAX_ROUNDS = 4_000;

  /** Rounding tries every bucket for every key, which above this takes longer than the ascent. */
  private static final long MAX_CLASSES_TIMES_BUCKETS_TO_ROUND = 1_000_000;

  /**
   * The classes with features that reach a first useful bound in each second of the limit. On
   * larger problems, {@code auto} spends the time on the scheme.
   */
  private static final double CLASSES_PER_SECOND = 4_000;

  /** The same without features, where a class is a distinct count and pricing is much quicker. */
  private static final double COUNTS_PER_SECOND = 20_000;

  /** Above this, {@code auto} starts no ascent however long the limit is. */
  private static final int MAX_CLASSES = 200_000;

  /** Among many features the oracle can hardly prune, so only so few classes are in its reach. */
  private static final int MAX_CLASSES_AMONG_MANY_FEATURES = 100;

  private final KeyClasses keys;
  private final BestScheme best;
  private final Pricing pricing;
  private final SolveContext context;
  private @Nullable Certification certification;

  /** The cost of the scheme that the ascent began from. */
  private double scale;

  public RootBound(BoundSearch search) {
    keys = search.keys();
    best = search.best();
    pricing = search.pricing();
    context = search.context();
  }

  /** The most classes on which the first few climbs and a call of the oracle fit into the limit. */
  public static int maxClasses(Problem problem, SolveOptions options) {
    if (problem.lambda() < 1 && problem.dimensions() > Pricing.MAX_USEFUL_FEATURES) {
      return MAX_CLASSES_AMONG_MANY_FEATURES;
    }
    double perSecond = problem.lambda() < 1 ? CLASSES_PER_SECOND : COUNTS_PER_SECOND;
    return (int) Math.min(MAX_CLASSES, perSecond * Seconds.of(options.timeLimit()));
  }

  /** The last ascent, unless there was nothing to climb. */
  public Optional<DualAscent> ascent() {
    return Optional.ofNullable(certification).map(Certification::ascent);
  }

  /**
   * Runs until it could only gain a share of the gap. A later call goes on from there.
   *
   * @param precision that share
   * @param share of the time left, after which it returns, and by which it sizes the oracle's last
   *     call
   */
  public StopReason run(double precision, double share) {
    if (keys.buckets == 1) {
      context.bound(best.certainCost());
      return StopReason.COMPLETED;
    }
    StopReason reason = climb(precision, (1 - share) * context.secondsLeft());
    ascent().ifPresent(ascent -> context.hint(ascent.position().toHints(keys)));
    return reason;
  }

  private StopReason climb(double precision, double reserved) {
    double start = context.secondsElapsed();
    long work = 0;
    while (context.lowerBound() < best.cutoff()) {
      // Steps are in the scale of the scheme's cost, so it starts again when that has halved.
      if (certification == null || best.cost() <= scale / 2) {
        Optional<Position> hinted =
            certification == null ? Position.hinted(context, keys, best.cost()) : Optional.empty();
        scale = best.cost();
        DualAscent fresh = new DualAscent(keys, best.buckets(), pricing, context::shouldStop);
        hinted.ifPresent(fresh::moveTo);
        certification = new Certification(fresh, context.lowerBound());
      }
      DualAscent ascent = certification.ascent();
      double seconds = context.secondsLeft() - reserved;
      if (context.shouldStop() || seconds <= 0) {
        return context.interruption();
      }
      if (certification.isSettled(best.cost(), precision) || ascent.rounds() > MAX_ROUNDS) {
        return StopReason.COMPLETED;
      }
      double workLeft =
          work > 0
              ? (double) work * seconds / (context.secondsElapsed() - start)
              : Double.POSITIVE_INFINITY;
      long before = ascent.work();
      if (certification.step(best.cost(), precision, workLeft)
          && (long) keys.size * keys.buckets <= MAX_CLASSES_TIMES_BUCKETS_TO_ROUND) {
        best.round(ascent.weights());
      }
      work += ascent.work() - before;
      context.bound(certification.bound());
    }
    return best.reasonAt(context.lowerBound());
  }
}
