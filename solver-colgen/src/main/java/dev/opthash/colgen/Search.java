package dev.opthash.colgen;

import dev.opthash.bounds.internal.ascent.BestScheme;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;

/** What all parts of one solve share. */
record Search(KeyClasses keys, BestScheme best, Pricing pricing, SolveContext context) {
  /** The bound at which a node is of no more interest. */
  double cutoff() {
    return best.cutoff();
  }

  /** A difference in reduced cost that is too small to matter to a proof. */
  double epsilon() {
    return best.cost() * Solution.TOLERANCE / 10 / keys.buckets;
  }
}
