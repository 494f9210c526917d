package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.KeyHash;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays one stream to our sketch and to Count-Min at equal bytes, and measures their errors. */
public final class Evaluation {
  /** One estimator's errors over all keys of the stream, in the paper's two metrics. */
  public record Result(
      String estimator, long memory, long bytes, double averageError, double weightedError) {}

  private Evaluation() {}

  /** Learns from the first rows, for each budget. Count-Min has the best of four depths. */
  public static List<Result> run(
      Recording stream, int prefixRows, List<Long> budgets, Learner learner) {
    Prefix totals = stream.totals();
    byte[][] keys =
        IntStream.range(0, totals.size()).mapToObj(totals::keyBytes).toArray(byte[][]::new);
    long[] hashes = Stream.of(keys).mapToLong(key -> KeyHash.of(key, 0, key.length)).toArray();
    List<Result> results = new ArrayList<>();
    for (long memory : budgets) {
      for (Mode mode : Mode.values()) {
        Sketch sketch = learner.withMemory(memory).withMode(mode).learn(stream.prefix(prefixRows));
        for (int row = prefixRows; row < stream.rows(); row++) {
          sketch.update(keys[stream.key(row)], 0, keys[stream.key(row)].length, stream.weight(row));
        }
        results.add(
            measure(
                Text.words(mode),
                memory,
                sketch.toBytes().length,
                totals,
                key -> sketch.estimate(keys[key])));
      }
      List<Result> depths = new ArrayList<>();
      for (int depth : new int[] {1, 2, 4, 6}) {
        Estimator countMin = new CountMin(hashes, memory, depth);
        for (int row = 0; row < stream.rows(); row++) {
          countMin.update(stream.key(row), stream.weight(row));
        }
        depths.add(measure("count-min", memory, countMin.bytes(), totals, countMin::estimate));
      }
      results.add(Collections.min(depths, Comparator.comparingDouble(Result::averageError)));
      results.add(measure("zero", memory, 0, totals, key -> 0));
    }
    return results;
  }

  private static Result measure(
      String name, long memory, long bytes, Prefix totals, IntToDoubleFunction estimates) {
    double sum = 0;
    double weighted = 0;
    double total = 0;
    for (int key = 0; key < totals.size(); key++) {
      double count = (double) totals.count(key);
      double error = Math.abs(estimates.applyAsDouble(key) - count);
      sum += error;
      weighted += count * error;
      total += count;
    }
    return new Result(name, memory, bytes, sum / totals.size(), weighted / Math.max(1, total));
  }
}
