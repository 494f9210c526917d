package dev.opthash.harness;

/** One contestant in one setting, which knows keys by their number in a recording. */
interface Estimator {
  void update(int key, long weight);

  double estimate(int key);

  long bytes();

  /** The first row that it needs to be given. Ours start with the prefix counted. */
  default int firstRow() {
    return 0;
  }

  /** Whether only each key's total matters to it, and not the order of the rows. */
  default boolean ignoresOrder() {
    return false;
  }
}
