package dev.opthash.harness;

import dev.opthash.learn.Prefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Plays a recording to estimators, and measures their errors. */
final class Replay {
  private static final int[] RANKS = {1, 10, 100, 1_000, 10_000};

  private final Recording stream;
  private final Prefix totals;
  private final int prefixRows;
  private final int[] ranked;
  final Contestants contestants;

  /** The bytes that the estimator of each score held when the stream ended. */
  final Map<Evaluation.Score, Long> finalBytes = new HashMap<>();

  /** The sums behind the two metrics, for seen and for unseen keys. */
  private final class Sums {
    final double[] keys = new double[2];
    final double[] counts = new double[2];
    final double[] errors = new double[2];
    final double[] weighted = new double[2];

    void add(Estimator estimator, int key, long count) {
      int side = key < contestants.seenKeys() ? 0 : 1;
      double error = Math.abs(estimator.estimate(key) - (double) count);
      keys[side]++;
      counts[side] += (double) count;
      errors[side] += error;
      weighted[side] += error * (double) count;
    }

    Evaluation.Errors all() {
      return new Evaluation.Errors(
          (errors[0] + errors[1]) / (keys[0] + keys[1]),
          (weighted[0] + weighted[1]) / Math.max(1, counts[0] + counts[1]));
    }

    Evaluation.Errors of(int side) {
      return new Evaluation.Errors(errors[side] / keys[side], weighted[side] / counts[side]);
    }
  }

  Replay(Recording stream, int prefixRows) {
    this.stream = stream;
    this.prefixRows = prefixRows;
    totals = stream.totals();
    ranked =
        IntStream.range(0, totals.size())
            .boxed()
            .sorted(Comparator.comparingLong(key -> -totals.count(key)))
            .mapToInt(key -> key)
            .toArray();
    contestants = new Contestants(stream, prefixRows, ranked);
  }

  /** The setting with the least product of errors at the end, among those within the memory. */
  Optional<Contestants.Setting> best(List<Contestants.Setting> settings, long memory) {
    if (settings.size() == 1) {
      return Optional.of(settings.get(0));
    }
    double[] scores =
        settings.parallelStream()
            .mapToDouble(setting -> trial(setting.make().get(), memory))
            .toArray();
    return IntStream.range(0, scores.length)
        .filter(at -> Double.isFinite(scores[at]))
        .boxed()
        .min(Comparator.comparingDouble(at -> scores[at]))
        .map(settings::get);
  }

  private double trial(Estimator estimator, long memory) {
    if (estimator.ignoresOrder()) {
      IntStream.range(0, totals.size()).forEach(key -> estimator.update(key, totals.count(key)));
    } else {
      for (Recording.Period period : stream.periods()) {
        play(estimator, period);
        // Ours keep to the memory by themselves, or are meant to count it as the paper does.
        if (estimator.firstRow() == 0 && estimator.bytes() > memory) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    Evaluation.Errors errors = atEnd(estimator).all();
    return (errors.average() + 1e-9) * (errors.weighted() + 1e-9);
  }

  private void play(Estimator estimator, Recording.Period period) {
    for (int row = Math.max(period.from(), estimator.firstRow()); row < period.to(); row++) {
      estimator.update(stream.key(row), stream.weight(row));
    }
  }

  private Sums atEnd(Estimator estimator) {
    Sums sums = new Sums();
    for (int key = 0; key < totals.size(); key++) {
      sums.add(estimator, key, totals.count(key));
    }
    return sums;
  }

  Evaluation.Score score(String name, Contestants.Setting setting, long memory) {
    Estimator estimator = setting.make().get();
    long[] counts = new long[totals.size()];
    List<Evaluation.PeriodScore> periods = new ArrayList<>();
    long bytes = 0;
    for (Recording.Period period : stream.periods()) {
      play(estimator, period);
      bytes = Math.max(bytes, estimator.bytes());
      BitSet present = new BitSet();
      for (int row = period.from(); row < period.to(); row++) {
        counts[stream.key(row)] += stream.weight(row);
        present.set(stream.key(row));
      }
      if (period.to() >= prefixRows) {
        Sums sums = new Sums();
        present.stream().forEach(key -> sums.add(estimator, key, counts[key]));
        periods.add(new Evaluation.PeriodScore(period.name(), sums.all(), sums.of(0), sums.of(1)));
      }
    }
    Sums end = atEnd(estimator);
    List<Evaluation.RankScore> ranks =
        IntStream.of(RANKS)
            .filter(rank -> rank <= ranked.length)
            .mapToObj(rank -> atRank(estimator, rank))
            .toList();
    Evaluation.Score score =
        new Evaluation.Score(
            name,
            memory,
            bytes,
            setting.name(),
            end.all().average(),
            end.all().weighted(),
            end.of(0),
            end.of(1),
            periods,
            ranks);
    finalBytes.put(score, estimator.bytes());
    return score;
  }

  /** One key would be mostly luck, so this averages the ranks within a twentieth. */
  private Evaluation.RankScore atRank(Estimator estimator, int rank) {
    double relative =
        Arrays.stream(ranked, rank - 1 - rank / 20, Math.min(ranked.length, rank + rank / 20))
            .mapToDouble(key -> Math.abs(estimator.estimate(key) / (double) totals.count(key) - 1))
            .average()
            .orElseThrow();
    return new Evaluation.RankScore(rank, totals.count(ranked[rank - 1]), relative);
  }
}
