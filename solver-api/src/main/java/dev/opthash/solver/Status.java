package dev.opthash.solver;

/** What a solution holds. Why the search ended is a separate fact: see {@link StopReason}. */
public enum Status {
  /** The scheme is proved best, within the relative {@link Solution#TOLERANCE}. */
  OPTIMAL,
  /** There is a scheme and a lower bound, which is 0 at worst. */
  FEASIBLE,
  /** There is no scheme. */
  NO_SOLUTION
}
