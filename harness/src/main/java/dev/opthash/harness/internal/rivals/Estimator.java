package dev.opthash.harness.internal.rivals;

/** A frequency estimator in one setting. It knows keys by their numbers in a recorded stream. */
public interface Estimator {
  /** Adds a weight, which is not negative, to a key's count. */
  void update(int key, long weight);

  double estimate(int key);

  /** The memory that it is charged for now. */
  long bytes();

  /** What it chose for itself, for the report, or nothing. */
  default String choices() {
    return "";
  }

  /**
   * Whether its state depends only on each key's total, and not on the order of the rows. If so, it
   * can be tuned with one update for each key.
   */
  default boolean ignoresOrder() {
    return false;
  }
}
