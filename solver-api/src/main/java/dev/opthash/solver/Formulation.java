package dev.opthash.solver;

/** The ways to write a problem as a mixed-integer linear program. */
public enum Formulation {
  /** The paper's Theorem 1 as printed, with O(n²b) variables and rows. */
  PAPER,
  /**
   * A mean for each bucket and a variable for each pair, with cuts and no symmetry. The default.
   */
  COMPACT
}
