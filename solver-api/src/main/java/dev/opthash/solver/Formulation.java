package dev.opthash.solver;

/** The ways to write a problem as a mixed-integer linear program. */
public enum Formulation {
  /** The paper's Theorem 1 as printed, with O(n²b) variables and rows. */
  PAPER,
  /**
   * A mean for each bucket and a variable for each pair, with cuts and no symmetry. Counts are
   * shifted, and scaled by a power of two. Medians leave each bucket's centre free, and priced bits
   * add a binary variable for each size of each bucket. It is the default up to 8 keys, and for
   * those two variants.
   */
  COMPACT,
  /**
   * Set partitioning: a variable for each bucket of a list, and a row for each key. The list holds
   * the buckets that look best at the keys' prices, so it suits problems of thousands of keys. It
   * is the default above 8 keys.
   *
   * <p>The prices come from {@code solver-bounds}. Without that module, the default is {@link
   * #COMPACT} where it fits. Otherwise, and for medians or priced bits, the list holds buckets near
   * those of the present scheme. That can better the scheme, but gives no bound above 10 keys.
   */
  COLUMNS
}
