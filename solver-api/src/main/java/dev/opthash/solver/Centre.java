package dev.opthash.solver;

/** The count that stands for a bucket, from which its keys' errors are measured. */
public enum Centre {
  /** The paper's, and the default: a sketch's bucket is one counter, so it knows only the mean. */
  MEAN,
  /**
   * The median has the least absolute error. It suits finished counts, whose medians can be
   * computed and stored.
   */
  MEDIAN
}
