package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.data.Period;
import dev.opthash.harness.internal.data.RecordedStream;
import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.harness.internal.rivals.Estimator;
import dev.opthash.harness.internal.rivals.EstimatorFamily;
import dev.opthash.harness.internal.rivals.Role;
import dev.opthash.harness.internal.rivals.Setting;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays a recorded stream to an estimator: first to choose its setting, and then to score it. */
final class Replay {
  private static final int[] REPORTED_RANKS = {1, 10, 100, 1_000, 10_000};

  private final RecordedStream stream;
  private final StreamKeys keys;
  private final StreamSummary summary;

  Replay(RecordedStream stream, StreamKeys keys, StreamSummary summary) {
    this.stream = stream;
    this.keys = keys;
    this.summary = summary;
  }

  /** The score of a family's best setting, or empty if it has none that fits the memory. */
  Optional<EstimatorScore> scoreBestSetting(EstimatorFamily family, long memory) {
    return bestSetting(family, memory).map(setting -> score(family, setting, memory));
  }

  /** The setting with the least loss. A family's only setting is taken without a trial. */
  private Optional<Setting> bestSetting(EstimatorFamily family, long memory) {
    List<Setting> settings = family.candidates().at(keys, memory);
    if (settings.size() == 1) {
      return Optional.of(settings.get(0));
    }
    double[] losses =
        settings.parallelStream()
            .mapToDouble(setting -> loss(setting.newEstimator(), family.role(), memory))
            .toArray();
    return IntStream.range(0, losses.length)
        .filter(at -> Double.isFinite(losses[at]))
        .boxed()
        .min(Comparator.comparingDouble(at -> losses[at]))
        .map(settings::get);
  }

  /** The loss at the end of the stream. It is infinite if a rival outgrows the memory. */
  private double loss(Estimator estimator, Role role, long memory) {
    if (estimator.ignoresOrder()) {
      keys.present().forEach(key -> estimator.update(key, keys.count(key)));
    } else {
      for (Period period : stream.periods()) {
        play(estimator, role, period);
        // The learner keeps to the memory by itself, or is meant to count it as the paper does.
        if (!role.learnsFromPrefix() && estimator.bytes() > memory) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    return errorsAtEnd(estimator).all().loss();
  }

  /** Gives an estimator a period's rows, except those that it counted when it was learned. */
  private void play(Estimator estimator, Role role, Period period) {
    int from =
        role.learnsFromPrefix() ? Math.max(period.from(), summary.prefixRows()) : period.from();
    for (int row = from; row < period.to(); row++) {
      estimator.update(stream.key(row), stream.weight(row));
    }
  }

  private ErrorBreakdown errorsAtEnd(Estimator estimator) {
    return ErrorBreakdown.measure(
        estimator::estimate, keys.present(), keys::count, summary.seenKeys());
  }

  private EstimatorScore score(EstimatorFamily family, Setting setting, long memory) {
    Estimator estimator = setting.newEstimator();
    long[] countsSoFar = new long[keys.size()];
    List<EstimatorScore.AtPeriod> periods = new ArrayList<>();
    long peakBytes = 0;
    for (Period period : stream.periods()) {
      play(estimator, family.role(), period);
      peakBytes = Math.max(peakBytes, estimator.bytes());
      BitSet keysOfPeriod = new BitSet();
      for (int row = period.from(); row < period.to(); row++) {
        countsSoFar[stream.key(row)] += stream.weight(row);
        keysOfPeriod.set(stream.key(row));
      }
      if (period.to() >= summary.prefixRows()) {
        ErrorBreakdown errors =
            ErrorBreakdown.measure(
                estimator::estimate,
                keysOfPeriod.stream(),
                key -> countsSoFar[key],
                summary.seenKeys());
        periods.add(new EstimatorScore.AtPeriod(period, errors));
      }
    }
    List<EstimatorScore.AtRank> ranks =
        IntStream.of(REPORTED_RANKS)
            .filter(rank -> rank <= keys.size())
            .mapToObj(rank -> errorAround(estimator, rank))
            .toList();
    return new EstimatorScore(
        family,
        memory,
        Stream.of(setting.description(), estimator.choices())
            .filter(Predicate.not(String::isEmpty))
            .collect(Collectors.joining("; ")),
        peakBytes,
        estimator.bytes(),
        errorsAtEnd(estimator),
        periods,
        ranks,
        KeyMeasures.of(estimator, keys));
  }

  /**
   * The mean of |estimate / count − 1| over the ranks within 5% of this one. A single key's error
   * would depend mostly on which keys it happens to collide with.
   */
  private EstimatorScore.AtRank errorAround(Estimator estimator, int rank) {
    double relativeError =
        IntStream.rangeClosed(rank - rank / 20, Math.min(keys.size(), rank + rank / 20))
            .map(keys::keyAtRank)
            .mapToDouble(key -> Math.abs(estimator.estimate(key) / (double) keys.count(key) - 1))
            .average()
            .orElseThrow();
    return new EstimatorScore.AtRank(rank, keys.count(keys.keyAtRank(rank)), relativeError);
  }
}
