package dev.opthash.learn.internal.packing;

import dev.opthash.sketch.internal.packed.TablePlan;

/**
 * A table that could be built: one grouping, or a blend in which a share of the keys take a second.
 */
record Draft(Grouping first, Grouping second, double secondShare, TablePlan.Sized plan) {
  static Draft of(Grouping only, int checkBits) {
    return blend(only, only, 0, checkBits);
  }

  static Draft blend(Grouping first, Grouping second, double secondShare, int checkBits) {
    return new Draft(
        first,
        second,
        secondShare,
        TablePlan.of(first.sizes(), second.sizes(), secondShare, checkBits));
  }

  double expectedSize() {
    return plan.expectedSize();
  }

  double expectedError() {
    return (1 - secondShare) * first.error() + secondShare * second.error();
  }

  /** Whether it is close enough to a limit that only building it can tell if it fits. */
  boolean mayFit(long bytes) {
    return expectedSize() <= 1.01 * (double) bytes + 64;
  }
}
