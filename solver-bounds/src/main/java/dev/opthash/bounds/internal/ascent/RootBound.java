package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Raises the bound on the whole problem and betters the scheme, in turn, and reports both. */
public final class RootBound {
  /** Duals that have not settled after so many rounds are left as they are. */
  private static final int MOST_ROUNDS = 4_000;

  private final KeyClasses keys;
  private final BestScheme best;
  private final Pricing pricing;
  private final SolveContext context;
  private @Nullable DualAscent lastAscent;

  public RootBound(KeyClasses keys, BestScheme best, Pricing pricing, SolveContext context) {
    this.keys = keys;
    this.best = best;
    this.pricing = pricing;
    this.context = context;
  }

  /** The last ascent, unless there was nothing to climb. */
  public Optional<DualAscent> ascent() {
    return Optional.ofNullable(lastAscent);
  }

  /**
   * Runs until it could only gain a share of the gap.
   *
   * @param precision that share
   * @param timed whether to size the oracle's last call by the time that is left
   */
  public StopReason run(double precision, boolean timed) {
    if (keys.buckets == 1) {
      context.bound(best.certainCost());
      return StopReason.COMPLETED;
    }
    double bound = context.lowerBound();
    long start = System.nanoTime();
    while (bound < best.cutoff()) {
      // Steps are in the scale of the scheme's cost, so it starts again when that has halved.
      double scale = best.cost();
      DualAscent ascent = new DualAscent(keys, best.buckets(), pricing, context::shouldStop);
      lastAscent = ascent;
      Certification certification = new Certification(ascent, bound, precision);
      while (bound < best.cutoff() && best.cost() > scale / 2) {
        if (context.shouldStop()) {
          return context.interruption();
        }
        if (certification.isSettled(best.cost()) || ascent.rounds() > MOST_ROUNDS) {
          return StopReason.COMPLETED;
        }
        double workLeft =
            timed && ascent.work() > 0
                ? ascent.work() * context.secondsLeft() * 1e9 / (double) (System.nanoTime() - start)
                : Double.POSITIVE_INFINITY;
        if (certification.step(best.cost(), workLeft)) {
          best.round(ascent.weights());
        }
        if (certification.bound() > bound) {
          bound = certification.bound();
          context.bound(bound);
        }
      }
    }
    return best.reasonAt(bound);
  }
}
