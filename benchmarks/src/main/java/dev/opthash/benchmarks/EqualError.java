package dev.opthash.benchmarks;

import static dev.opthash.benchmarks.SizedSketches.ours;
import static dev.opthash.benchmarks.SizedSketches.theirs;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Sketch;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.apache.datasketches.frequencies.LongsSketch;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jol.info.GraphLayout;

/**
 * The time and the heap of DataSketches, and of our smallest sketch that errs no more in either
 * measure. DataSketches gets its best way to answer: its estimate or its lower bound, with 0 or 1
 * for a key that it does not hold.
 */
final class EqualError {
  private static final int[] SLOTS = {1 << 13, 1 << 17};

  /** Our sizes are tried from this one, each so many times the last. */
  private static final int MIN_BYTES = 1_000;

  private static final double GROWTH = 1.1;

  /** Mean absolute errors: over the distinct keys, and over the stream's events. */
  private record Accuracy(double average, double weighted) {
    boolean isWithin(Accuracy other) {
      return average <= other.average && weighted <= other.weighted;
    }
  }

  private final Results results;
  private final String kind;
  private final Prefix exact = new Prefix();
  private final int events;

  private EqualError(Results results, String kind, List<String> keys) {
    this.results = results;
    this.kind = kind;
    keys.forEach(exact::add);
    events = keys.size();
  }

  static void measure(Results results) throws RunnerException {
    String[] pairs = Data.gcidePairs();
    EqualError strings = new EqualError(results, "string", List.of(pairs));
    for (int slots : SLOTS) {
      ItemsSketch<String> full = theirs(pairs, slots);
      strings.compare(
          slots,
          strings.best(full::getEstimate, full::getLowerBound),
          bytes -> ours(pairs, bytes),
          full);
    }
    if (Data.longsFile().isPresent()) {
      long[] keys = Data.longs();
      EqualError longs =
          new EqualError(results, "long", LongStream.of(keys).mapToObj(Long::toString).toList());
      for (int slots : SLOTS) {
        LongsSketch full = theirs(keys, slots);
        longs.compare(
            slots,
            longs.best(
                key -> full.getEstimate(Long.parseLong(key)),
                key -> full.getLowerBound(Long.parseLong(key))),
            bytes -> ours(keys, bytes),
            full);
      }
    }
  }

  private Accuracy best(ToLongFunction<String> estimate, ToLongFunction<String> lowerBound) {
    return Stream.of(estimate, lowerBound)
        .flatMap(
            answer ->
                Stream.of(0, 1)
                    .map(
                        floor ->
                            accuracy(key -> (double) Math.max(floor, answer.applyAsLong(key)))))
        .min(Comparator.comparingDouble(errors -> errors.average() * errors.weighted()))
        .orElseThrow();
  }

  private Accuracy accuracy(ToDoubleFunction<String> estimate) {
    double sum = 0;
    double weightedSum = 0;
    for (int key = 0; key < exact.size(); key++) {
      double error = Math.abs(estimate.applyAsDouble(exact.key(key)) - (double) exact.count(key));
      sum += error;
      weightedSum += error * (double) exact.count(key);
    }
    return new Accuracy(sum / exact.size(), weightedSum / events);
  }

  private void compare(int slots, Accuracy goal, IntFunction<Sketch> ours, Object theirs)
      throws RunnerException {
    int bytes = minBytes(ours, goal);
    Sketch sketch = ours.apply(bytes);
    Accuracy reached = accuracy(sketch::estimate);
    String peer = "DataSketches, " + Text.whole(slots) + " slots";
    String work = kind + "s in " + Text.whole(bytes) + " bytes, ";
    results.larger(work + "average error", reached.average(), peer, goal.average(), "", 0);
    results.larger(work + "weighted error", reached.weighted(), peer, goal.weighted(), "", 0);
    results.larger(work + "heap", kilobytes(sketch), peer, kilobytes(theirs), "KB", 0);
    System.setProperty(SizedSketches.BYTES, Integer.toString(bytes));
    System.setProperty(SizedSketches.SLOTS, Integer.toString(slots));
    ToDoubleFunction<String> seconds = Jmh.inRounds(SizedSketches.class, kind + ".*", 3, 3);
    for (String action : List.of("Update", "Query")) {
      results.faster(
          work + action.toLowerCase(Locale.ROOT),
          1e9 * seconds.applyAsDouble(kind + "Our" + action) / events,
          peer,
          1e9 * seconds.applyAsDouble(kind + "Their" + action) / events,
          "ns",
          0);
    }
  }

  private int minBytes(IntFunction<Sketch> ours, Accuracy goal) {
    int bytes = MIN_BYTES;
    while (!accuracy(ours.apply(bytes)::estimate).isWithin(goal)) {
      bytes = (int) (GROWTH * bytes);
    }
    return bytes;
  }

  /** What one such object keeps alive, with the keys that it holds. */
  private static double kilobytes(Object sketch) {
    return GraphLayout.parseInstance(sketch).totalSize() / 1e3;
  }
}
