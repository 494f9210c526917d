package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.ascent.BestScheme;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;

/** What all parts of one solve share. */
public record Search(KeyClasses keys, BestScheme best, Pricing pricing, SolveContext context) {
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
