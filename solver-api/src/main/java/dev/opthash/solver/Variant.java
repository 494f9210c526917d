package dev.opthash.solver;

/**
 * A way in which a problem departs from the paper's. A backend is given a problem only if it
 * {@linkplain Backend#variants declares} all of the problem's variants.
 */
public enum Variant {
  /** Errors are measured from each bucket's median. */
  MEDIAN,
  /** The objective has a price on the bits that it takes to store the scheme. */
  BIT_PRICE,
  /** Each key stands for a number of keys with its count, which all go into one bucket. */
  MULTIPLICITIES
}
