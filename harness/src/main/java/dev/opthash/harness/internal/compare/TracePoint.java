package dev.opthash.harness.internal.compare;

import org.jspecify.annotations.Nullable;

/**
 * Where a chain stood at some time.
 *
 * @param stage the backend that was running
 * @param objective that of the best scheme so far, or null before the first
 */
public record TracePoint(
    String stage, double seconds, @Nullable Double objective, double lowerBound) {
  public double objectiveOrNaN() {
    return objective == null ? Double.NaN : objective;
  }
}
