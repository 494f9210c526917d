package dev.opthash.solver;

/** The ways to write a problem as a mixed-integer linear program. */
public enum Formulation {
  /** The paper's Theorem 1 as printed, with O(n²b) variables and rows. */
  PAPER,
  /**
   * A variable for each key and bucket, for each bucket's mean, and for each pair of keys. It has
   * cuts, and orders the buckets to remove their symmetry. Counts are shifted, and scaled by a
   * power of two. It also models medians and priced bits. It is the default for those two variants,
   * and for up to 8 keys.
   */
  COMPACT,
  /**
   * Set partitioning: a variable for each bucket of a list, and a row for each key. The list holds
   * the buckets of least reduced cost, which is a bucket's cost less the dual prices of its keys.
   * This suits problems of thousands of keys, and is the default above 8 keys.
   *
   * <p>The prices come from the module {@code solver-bounds}. Without that module, the default is
   * {@link #COMPACT} if that model is small enough. Where there are no prices, and for medians or
   * priced bits, the list holds buckets similar to those of the best scheme so far. Such a list can
   * improve the scheme, but above 10 keys it gives no bound.
   */
  COLUMNS
}
