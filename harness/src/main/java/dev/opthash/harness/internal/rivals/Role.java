package dev.opthash.harness.internal.rivals;

/**
 * The part that an estimator plays in an evaluation. Verdicts set the best {@link #OURS} or {@link
 * #UNLEARNED} against the best {@link #RIVAL}.
 */
public enum Role {
  /** One of our modes, within the budget. */
  OURS,
  /** Our sketch with no prefix, which counts the stream from its first row. */
  UNLEARNED,
  /** The paper's estimator. Its memory is counted as the paper does, so it may pass the budget. */
  PAPER,
  /**
   * An estimator that a user could run in place of ours. It gets its best settings in hindsight,
   * which for some include the typical count of a key that it does not hold.
   */
  RIVAL,
  /** An estimator that is told facts about the whole stream in advance, so no user could run it. */
  ORACLE;

  /** Whether our learner builds it from the prefix, so that it starts with the prefix counted. */
  public boolean learnsFromPrefix() {
    return this == OURS || this == PAPER;
  }
}
