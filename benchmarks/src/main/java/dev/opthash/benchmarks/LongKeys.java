package dev.opthash.benchmarks;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.util.Arrays;
import org.apache.datasketches.frequencies.LongsSketch;
import org.apache.spark.util.sketch.CountMinSketch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** As {@link TextKeys}, for a stream of integers. */
public class LongKeys {
  @State(Scope.Benchmark)
  public static class Peers {
    final long[] keys = Data.longs();
    final CountMinSketch spark = new LongKeys().sparkUpdate(this);
    final LongsSketch dataSketches = new LongKeys().dataSketchesUpdate(this);
  }

  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class Ours {
    @Param({"STATIC", "HYBRID"})
    Mode mode;

    final long[] keys = Data.longs();
    Sketch learned;
    Sketch full;

    @Setup
    public void learn() {
      Prefix prefix = new Prefix();
      Arrays.stream(keys, 0, keys.length / 10).forEach(prefix::add);
      learned = new Learner().withMemory(Data.MEMORY).withMode(mode).learn(prefix);
      full = new LongKeys().ourUpdate(this);
    }
  }

  @Benchmark
  public Sketch ourUpdate(Ours state) {
    Sketch sketch = state.learned.shard();
    for (long key : state.keys) {
      sketch.update(key);
    }
    return sketch;
  }

  @Benchmark
  public double ourQuery(Ours state) {
    double sum = 0;
    for (long key : state.keys) {
      sum += state.full.estimate(key);
    }
    return sum;
  }

  @State(Scope.Benchmark)
  public static class Batched {
    final long[] keys = Data.longs();
    final double[] estimates = new double[keys.length];
    final Sketch full = new LongKeys().ourBatchedUpdate(this);
  }

  @Benchmark
  public Sketch ourBatchedUpdate(Batched state) {
    Sketch sketch = Sketch.create(Data.MEMORY);
    sketch.updateAll(state.keys);
    return sketch;
  }

  @Benchmark
  public double[] ourBatchedQuery(Batched state) {
    state.full.estimateAll(state.keys, 0, state.keys.length, state.estimates);
    return state.estimates;
  }

  @Benchmark
  public CountMinSketch sparkUpdate(Peers state) {
    CountMinSketch sketch = TextKeys.countMin();
    for (long key : state.keys) {
      sketch.addLong(key);
    }
    return sketch;
  }

  @Benchmark
  public long sparkQuery(Peers state) {
    long sum = 0;
    for (long key : state.keys) {
      sum += state.spark.estimateCount(key);
    }
    return sum;
  }

  @Benchmark
  public LongsSketch dataSketchesUpdate(Peers state) {
    return SizedSketches.theirs(state.keys, TextKeys.SLOTS);
  }

  @Benchmark
  public long dataSketchesQuery(Peers state) {
    long sum = 0;
    for (long key : state.keys) {
      sum += state.dataSketches.getEstimate(key);
    }
    return sum;
  }
}
