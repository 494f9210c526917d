package dev.opthash.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import dev.opthash.learn.Learner;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Counts the bytes that updates and queries allocate, by the JVM's own meter. */
final class Allocation {
  private static final int KEYS = 500_000;

  private Allocation() {}

  static long bytes(String[] stream) {
    String[] keys = Arrays.copyOfRange(stream, Math.max(0, stream.length - KEYS), stream.length);
    byte[][] encoded = Stream.of(keys).map(key -> key.getBytes(UTF_8)).toArray(byte[][]::new);
    long[] numbers = LongStream.range(0, keys.length).toArray();
    double[] estimates = new double[keys.length];
    List<Sketch> sketches =
        new ArrayList<>(
            List.of(Sketch.create(Data.MEMORY), Sketch.create(Data.MEMORY, 0, Mode.LINEAR)));
    for (Mode mode : Mode.values()) {
      sketches.add(
          new Learner().withMemory(Data.MEMORY).withMode(mode).learn(Data.firstTenth(stream)));
    }
    long bytes = 0;
    for (Sketch sketch : sketches) {
      bytes += leastOfPasses(() -> exercise(sketch, keys, encoded));
      bytes +=
          leastOfPasses(
              () -> {
                sketch.updateAll(keys);
                sketch.updateAll(numbers);
                sketch.estimateAll(keys, 0, keys.length, estimates);
                sketch.estimateAll(numbers, 0, keys.length, estimates);
              });
    }
    return bytes;
  }

  static long bytes(CountTable table, String[] keys) {
    byte[][] encoded = Stream.of(keys).map(key -> key.getBytes(UTF_8)).toArray(byte[][]::new);
    return leastOfPasses(
        () -> {
          for (int at = 0; at < keys.length; at++) {
            if (table.estimate(keys[at]) != table.upperBound(encoded[at])
                || table.lowerBound(at) < 0) {
              throw new IllegalStateException("a wrong answer for " + keys[at]);
            }
          }
        });
  }

  /**
   * Loading and compiling classes allocates on this thread too, so the least of some passes counts.
   */
  private static long leastOfPasses(Runnable pass) {
    ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int passes = 0; passes < 8 && least > 0; passes++) {
      long before = meter.getCurrentThreadAllocatedBytes();
      pass.run();
      least = Math.min(least, meter.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  private static void exercise(Sketch sketch, String[] keys, byte[][] encoded) {
    for (int at = 0; at < keys.length; at++) {
      sketch.update(keys[at]);
      sketch.update(encoded[at], 2);
      sketch.update(at);
      if (sketch.estimate(keys[at]) + sketch.estimate(encoded[at]) + sketch.estimate(at) < 0
          || sketch.upperBound(keys[at]) < 3) {
        throw new IllegalStateException("a wrong answer for " + keys[at]);
      }
    }
  }
}
