package dev.opthash.harness.internal.evaluate;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The errors over some keys, and over the two parts of them. A part with no keys has NaN errors.
 *
 * @param seen over the keys that occur in the prefix
 * @param unseen over the others
 */
public record ErrorBreakdown(MeanErrors all, MeanErrors seen, MeanErrors unseen) {
  /** The numerators and denominators of the two metrics. */
  private static final class Sums {
    double keys;
    double counts;
    double errors;
    double weightedErrors;

    void add(double estimate, double count) {
      double error = Math.abs(estimate - count);
      keys++;
      counts += count;
      errors += error;
      weightedErrors += error * count;
    }

    MeanErrors means() {
      return new MeanErrors(errors / keys, weightedErrors / counts);
    }
  }

  /**
   * Queries an estimator for each of these keys.
   *
   * @param seenKeys the number of the prefix's keys, which are those with the lowest numbers
   */
  public static ErrorBreakdown measure(
      IntToDoubleFunction estimate, IntStream keys, IntToLongFunction trueCount, int seenKeys) {
    Sums seen = new Sums();
    Sums unseen = new Sums();
    keys.forEach(
        key ->
            (key < seenKeys ? seen : unseen)
                .add(estimate.applyAsDouble(key), (double) trueCount.applyAsLong(key)));
    // If every count is 0, the weighted error over all keys is 0, so settings can still be ranked.
    MeanErrors all =
        new MeanErrors(
            (seen.errors + unseen.errors) / (seen.keys + unseen.keys),
            (seen.weightedErrors + unseen.weightedErrors)
                / Math.max(1, seen.counts + unseen.counts));
    return new ErrorBreakdown(all, seen.means(), unseen.means());
  }
}
