package dev.opthash.solver;

/** The ways to write a problem as a mixed-integer linear program. */
public enum Formulation {
  /** The paper's Theorem 1 as printed, with O(n²b) variables and rows. */
  PAPER,
  /** A mean for each bucket and a variable for each pair, with cuts and no symmetry. */
  COMPACT,
  /**
   * Set partitioning: a variable for each bucket of a list, and a row for each key. The list holds
   * the buckets that look best at the keys' prices, so it suits problems of thousands of keys.
   */
  COLUMNS
}
