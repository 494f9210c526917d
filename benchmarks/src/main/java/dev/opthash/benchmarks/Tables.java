package dev.opthash.benchmarks;

import dev.opthash.sketch.CountTable;
import it.unimi.dsi.sux4j.mph.GV3CompressedFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Building an exact table of one stream, and looking each of its keys up once. */
public class Tables {
  @State(Scope.Benchmark)
  public static class Keys {
    final Totals totals = Totals.of(Data.tableStream());
  }

  @State(Scope.Benchmark)
  public static class Built {
    final Totals totals = Totals.of(Data.tableStream());
    final CountTable ours = totals.ours(1);
    final CountTable checked = totals.ours(1 / 256.0);
    final GV3CompressedFunction<CharSequence> sux4j = totals.sux4j();

    /** A small stream is gone through several times, so that a pass is long enough to time. */
    final int rounds = rounds(totals);
  }

  static int rounds(Totals totals) {
    return Math.max(1, 2_000_000 / totals.keys().length);
  }

  @Benchmark
  public CountTable ourBuild(Keys state) {
    return state.totals.ours(1);
  }

  @Benchmark
  public Object sux4jBuild(Keys state) {
    return state.totals.sux4j();
  }

  @Benchmark
  public long ourLookup(Built state) {
    return sum(state.ours, state);
  }

  @Benchmark
  public long checkedLookup(Built state) {
    return sum(state.checked, state);
  }

  private static long sum(CountTable table, Built state) {
    long sum = 0;
    for (int round = 0; round < state.rounds; round++) {
      for (String key : state.totals.keys()) {
        sum += table.estimate(key);
      }
    }
    return sum;
  }

  @Benchmark
  public long sux4jLookup(Built state) {
    long sum = 0;
    for (int round = 0; round < state.rounds; round++) {
      for (String key : state.totals.keys()) {
        sum += state.sux4j.getLong(key);
      }
    }
    return sum;
  }
}
