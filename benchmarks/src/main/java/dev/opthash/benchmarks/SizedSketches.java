package dev.opthash.benchmarks;

import dev.opthash.sketch.Sketch;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.apache.datasketches.frequencies.LongsSketch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One pass over a stream, at the sizes that {@link EqualError} has put in two properties. */
public class SizedSketches {
  static final String BYTES = "opthash.bytes";
  static final String SLOTS = "opthash.slots";

  @State(Scope.Benchmark)
  public static class Strings {
    final String[] keys = Data.gcidePairs();
    final Sketch ours = ours(keys, Integer.getInteger(BYTES));
    final ItemsSketch<String> theirs = theirs(keys, Integer.getInteger(SLOTS));

    @Setup(Level.Iteration)
    public void renew() {
      Data.renew(keys);
      System.gc();
    }
  }

  @State(Scope.Benchmark)
  public static class Longs {
    final long[] keys = Data.longs();
    final Sketch ours = ours(keys, Integer.getInteger(BYTES));
    final LongsSketch theirs = theirs(keys, Integer.getInteger(SLOTS));
  }

  static Sketch ours(String[] keys, int bytes) {
    Sketch sketch = Sketch.create(bytes);
    for (String key : keys) {
      sketch.update(key);
    }
    return sketch;
  }

  static ItemsSketch<String> theirs(String[] keys, int slots) {
    ItemsSketch<String> sketch = new ItemsSketch<>(slots);
    for (String key : keys) {
      sketch.update(key);
    }
    return sketch;
  }

  @Benchmark
  public Sketch stringOurUpdate(Strings state) {
    return ours(state.keys, Integer.getInteger(BYTES));
  }

  @Benchmark
  public ItemsSketch<String> stringTheirUpdate(Strings state) {
    return theirs(state.keys, Integer.getInteger(SLOTS));
  }

  @Benchmark
  public double stringOurQuery(Strings state) {
    double sum = 0;
    for (String key : state.keys) {
      sum += state.ours.estimate(key);
    }
    return sum;
  }

  @Benchmark
  public long stringTheirQuery(Strings state) {
    long sum = 0;
    for (String key : state.keys) {
      sum += state.theirs.getEstimate(key);
    }
    return sum;
  }

  static Sketch ours(long[] keys, int bytes) {
    Sketch sketch = Sketch.create(bytes);
    for (long key : keys) {
      sketch.update(key);
    }
    return sketch;
  }

  static LongsSketch theirs(long[] keys, int slots) {
    LongsSketch sketch = new LongsSketch(slots);
    for (long key : keys) {
      sketch.update(key);
    }
    return sketch;
  }

  @Benchmark
  public Sketch longOurUpdate(Longs state) {
    return ours(state.keys, Integer.getInteger(BYTES));
  }

  @Benchmark
  public LongsSketch longTheirUpdate(Longs state) {
    return theirs(state.keys, Integer.getInteger(SLOTS));
  }

  @Benchmark
  public double longOurQuery(Longs state) {
    double sum = 0;
    for (long key : state.keys) {
      sum += state.ours.estimate(key);
    }
    return sum;
  }

  @Benchmark
  public long longTheirQuery(Longs state) {
    long sum = 0;
    for (long key : state.keys) {
      sum += state.theirs.getEstimate(key);
    }
    return sum;
  }
}
