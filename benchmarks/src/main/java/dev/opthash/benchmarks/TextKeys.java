package dev.opthash.benchmarks;

import dev.opthash.learn.Learner;
import dev.opthash.sketch.ConcurrentSketch;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.bits.KeyHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.apache.spark.util.sketch.CountMinSketch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One pass over the gcide pairs. Updates start from an empty sketch, and queries ask a full one.
 * Unless they are {@link Fresh}, strings keep their cached hash codes between passes, which spares
 * DataSketches its hashing.
 */
public class TextKeys {
  static final int SLOTS = 8192;

  /** Depth 4, at its 8 bytes a counter. */
  static CountMinSketch countMin() {
    return CountMinSketch.create(4, Data.MEMORY / 8 / 4, 1);
  }

  @State(Scope.Benchmark)
  public static class Peers {
    final String[] keys = Data.gcidePairs();
    final CountMinSketch spark = new TextKeys().sparkUpdate(this);
    final ItemsSketch<String> dataSketches = new TextKeys().dataSketchesUpdate(this);
  }

  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class Ours {
    @Param({"STATIC", "HYBRID"})
    Mode mode;

    final String[] keys = Data.gcidePairs();
    Sketch learned;
    Sketch full;

    @Setup
    public void learn() {
      learned = new Learner().withMemory(Data.MEMORY).withMode(mode).learn(Data.firstTenth(keys));
      full = new TextKeys().ourUpdate(this);
    }
  }

  @Benchmark
  public Sketch ourUpdate(Ours state) {
    Sketch sketch = state.learned.shard();
    for (String key : state.keys) {
      sketch.update(key);
    }
    return sketch;
  }

  @Benchmark
  public double ourQuery(Ours state) {
    double sum = 0;
    for (String key : state.keys) {
      sum += state.full.estimate(key);
    }
    return sum;
  }

  /** The same strings in every pass. */
  @State(Scope.Benchmark)
  public static class Seen {
    final String[] keys = Data.gcidePairs();
  }

  @Benchmark
  public Sketch ourCreatedUpdate(Seen state) {
    return SizedSketches.ours(state.keys, Data.MEMORY);
  }

  @Benchmark
  public Sketch namedUpdate(Seen state) {
    Sketch sketch = Sketch.create(Data.MEMORY, 100);
    for (String key : state.keys) {
      sketch.update(key);
    }
    return sketch;
  }

  @Benchmark
  public ConcurrentSketch oneThread(Seen state) throws InterruptedException {
    return onThreads(state.keys, 1);
  }

  @Benchmark
  public ConcurrentSketch twoThreads(Seen state) throws InterruptedException {
    return onThreads(state.keys, 2);
  }

  private static ConcurrentSketch onThreads(String[] keys, int count) throws InterruptedException {
    ConcurrentSketch sketch = ConcurrentSketch.of(Sketch.create(Data.MEMORY));
    List<Thread> threads = new ArrayList<>();
    for (int part = 0; part < count; part++) {
      List<String> share =
          Arrays.asList(keys).subList(keys.length * part / count, keys.length * (part + 1) / count);
      threads.add(new Thread(() -> share.forEach(sketch::update)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    return sketch;
  }

  /** The same text in new strings before each pass, so that none has a cached hash code. */
  @State(Scope.Benchmark)
  public static class Fresh {
    final String[] keys = Data.gcidePairs();

    @Setup(Level.Iteration)
    public void renew() {
      Data.renew(keys);
      System.gc();
    }
  }

  @Benchmark
  public Sketch ourFreshUpdate(Fresh state) {
    return SizedSketches.ours(state.keys, Data.MEMORY);
  }

  @Benchmark
  public ItemsSketch<String> dataSketchesFreshUpdate(Fresh state) {
    return SizedSketches.theirs(state.keys, SLOTS);
  }

  @Benchmark
  public Sketch ourBatchedUpdate(Fresh state) {
    Sketch sketch = Sketch.create(Data.MEMORY);
    sketch.updateAll(state.keys);
    return sketch;
  }

  @Benchmark
  public CountMinSketch sparkUpdate(Peers state) {
    CountMinSketch sketch = countMin();
    for (String key : state.keys) {
      sketch.addString(key);
    }
    return sketch;
  }

  @Benchmark
  public long sparkQuery(Peers state) {
    long sum = 0;
    for (String key : state.keys) {
      sum += state.spark.estimateCount(key);
    }
    return sum;
  }

  @Benchmark
  public ItemsSketch<String> dataSketchesUpdate(Peers state) {
    return SizedSketches.theirs(state.keys, SLOTS);
  }

  @Benchmark
  public long dataSketchesQuery(Peers state) {
    long sum = 0;
    for (String key : state.keys) {
      sum += state.dataSketches.getEstimate(key);
    }
    return sum;
  }

  @Benchmark
  public int[] floor(Peers state) {
    int[] counters = new int[Integer.highestOneBit(Data.MEMORY / 4)];
    for (String key : state.keys) {
      counters[(int) KeyHash.of(key) & (counters.length - 1)]++;
    }
    return counters;
  }
}
