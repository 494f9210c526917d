package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.data.Period;
import dev.opthash.harness.internal.rivals.EstimatorFamily;
import java.util.List;

/**
 * How one estimator did at one budget, in the best of its settings.
 *
 * @param memory the budget, in bytes
 * @param setting the description of that setting
 * @param peakBytes the most that it held at the end of any period
 * @param finalBytes what it held at the end of the stream
 * @param atEnd the errors over all keys at the end of the stream
 * @param periods from the period in which the prefix ends
 */
public record EstimatorScore(
    EstimatorFamily family,
    long memory,
    String setting,
    long peakBytes,
    long finalBytes,
    ErrorBreakdown atEnd,
    List<AtPeriod> periods,
    List<AtRank> ranks,
    KeyMeasures keyMeasures) {

  /** The errors at the end of a period, over the keys that occur in it. */
  public record AtPeriod(Period period, ErrorBreakdown errors) {}

  /** The error as a share of the count, around the key that has this rank and this count. */
  public record AtRank(int rank, long count, double relativeError) {}

  public String name() {
    return family.name();
  }
}
