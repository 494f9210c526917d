package dev.opthash.harness;

/** One contestant, which knows keys by their number in a recording. */
interface Estimator {
  void update(int key, long weight);

  double estimate(int key);

  long bytes();
}
