package dev.opthash.harness.internal.rivals;

import java.util.function.Supplier;

/**
 * One choice of an estimator's parameters.
 *
 * @param description such as "depth 4"; reports show it as it is
 * @param factory makes a fresh estimator, and may be called on any thread
 */
public record Setting(String description, Supplier<Estimator> factory) {
  /** The setting of an estimator that has no parameters to describe. */
  public static Setting plain(Supplier<Estimator> factory) {
    return new Setting("", factory);
  }

  public Estimator newEstimator() {
    return factory.get();
  }
}
