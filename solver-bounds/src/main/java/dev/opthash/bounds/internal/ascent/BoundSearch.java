package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;

/**
 * What all parts of one solve share: the keys, the incumbent, the pricing threads and the stage's
 * context.
 */
public record BoundSearch(KeyClasses keys, BestScheme best, Pricing pricing, SolveContext context)
    implements AutoCloseable {
  /** Starts from the warm start, and with the threads that closing it ends. */
  public static BoundSearch open(Problem problem, SolveContext context) {
    KeyClasses keys = new KeyClasses(new SortedKeys(problem));
    context.count("classes", keys.size);
    BestScheme best = new BestScheme(keys, context);
    Pricing pricing =
        new Pricing(keys, best.cost(), context.options().threads(), context::shouldStop);
    return new BoundSearch(keys, best, pricing, context);
  }

  @Override
  public void close() {
    pricing.close();
  }

  /** The bound at which a node is of no more interest. */
  public double cutoff() {
    return best.cutoff();
  }

  /** Whether the bound has reached the cutoff, or the stage must stop. */
  public boolean isOver() {
    return context.lowerBound() >= cutoff() || keys.buckets == 1 || context.shouldStop();
  }

  /** A difference in reduced cost that is too small to matter to a proof. */
  public double epsilon() {
    return best.cost() * Solution.TOLERANCE / 10 / keys.buckets;
  }
}
