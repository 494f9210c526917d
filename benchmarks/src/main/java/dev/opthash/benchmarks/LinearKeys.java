package dev.opthash.benchmarks;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.spark.util.sketch.CountMinSketch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The linear mode beside Spark's Count-Min at equal bytes, in passes as in {@link TextKeys}. The
 * methods named Both make a query after every update, as a rate limit does.
 */
public class LinearKeys {
  @State(Scope.Benchmark)
  public static class Texts {
    final String[] keys = Data.gcidePairs();
    final Sketch full = learned(Data.firstTenth(keys));

    public Texts() {
      full.updateAll(keys, keys.length / 10, keys.length - keys.length / 10);
    }
  }

  @State(Scope.Benchmark)
  public static class Longs {
    final long[] keys = Data.longs();
    final Sketch full;

    public Longs() {
      Prefix prefix = new Prefix();
      Arrays.stream(keys, 0, keys.length / 10).forEach(prefix::add);
      full = learned(prefix);
      full.updateAll(keys, keys.length / 10, keys.length - keys.length / 10);
    }
  }

  private static Sketch learned(Prefix prefix) {
    return new Learner().withMemory(Data.MEMORY).withMode(Mode.LINEAR).learn(prefix);
  }

  static void measure(Results results) throws RunnerException {
    measure(results, "Text", TextKeys.class, Data.gcidePairs().length);
    if (Data.longsFile().isPresent()) {
      measure(results, "Long", LongKeys.class, Data.longs().length);
    } else {
      System.err.println("Long keys are skipped: give --longs, a file of one integer a line.");
    }
  }

  private static void measure(Results results, String type, Class<?> peers, int keys)
      throws RunnerException {
    ToDoubleFunction<String> own =
        Jmh.inRounds(LinearKeys.class, "(our|spark)" + type + ".*", 4, 5);
    ToDoubleFunction<String> spark = Jmh.inRounds(peers, "spark.*", 4, 5);
    for (String work : List.of("Update", "Query", "Both")) {
      double theirs =
          work.equals("Both")
              ? own.applyAsDouble("spark" + type + work)
              : spark.applyAsDouble("spark" + work);
      results.faster(
          ("linear, " + type + " " + work).toLowerCase(Locale.ROOT),
          1e9 * own.applyAsDouble("our" + type + work) / keys,
          "Spark CountMinSketch",
          1e9 * theirs / keys,
          "ns",
          1);
    }
  }

  @Benchmark
  public Sketch ourTextUpdate(Texts state) {
    Sketch sketch = state.full.shard();
    for (String key : state.keys) {
      sketch.update(key);
    }
    return sketch;
  }

  @Benchmark
  public double ourTextQuery(Texts state) {
    double sum = 0;
    for (String key : state.keys) {
      sum += state.full.estimate(key);
    }
    return sum;
  }

  @Benchmark
  public double ourTextBoth(Texts state) {
    Sketch sketch = state.full.shard();
    double sum = 0;
    for (String key : state.keys) {
      sketch.update(key);
      sum += sketch.estimate(key);
    }
    return sum;
  }

  @Benchmark
  public long sparkTextBoth(TextKeys.Peers state) {
    CountMinSketch sketch = TextKeys.countMin();
    long sum = 0;
    for (String key : state.keys) {
      sketch.addString(key);
      sum += sketch.estimateCount(key);
    }
    return sum;
  }

  @Benchmark
  public Sketch ourLongUpdate(Longs state) {
    Sketch sketch = state.full.shard();
    for (long key : state.keys) {
      sketch.update(key);
    }
    return sketch;
  }

  @Benchmark
  public double ourLongQuery(Longs state) {
    double sum = 0;
    for (long key : state.keys) {
      sum += state.full.estimate(key);
    }
    return sum;
  }

  @Benchmark
  public double ourLongBoth(Longs state) {
    Sketch sketch = state.full.shard();
    double sum = 0;
    for (long key : state.keys) {
      sketch.update(key);
      sum += sketch.estimate(key);
    }
    return sum;
  }

  @Benchmark
  public long sparkLongBoth(LongKeys.Peers state) {
    CountMinSketch sketch = TextKeys.countMin();
    long sum = 0;
    for (long key : state.keys) {
      sketch.addLong(key);
      sum += sketch.estimateCount(key);
    }
    return sum;
  }
}
