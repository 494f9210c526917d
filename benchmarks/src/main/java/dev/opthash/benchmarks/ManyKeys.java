package dev.opthash.benchmarks;

import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Packer;
import dev.opthash.sketch.CountTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Gathers and packs generated keys with Zipf counts, with the packer's defaults. */
@State(Scope.Benchmark)
public class ManyKeys {
  @Param({"2000000", "20000000"})
  int keys;

  @Benchmark
  public CountTable pack() {
    FinishedCounts counts = new FinishedCounts();
    for (int rank = 1; rank <= keys; rank++) {
      counts.add("key " + rank, keys / rank);
    }
    return new Packer().pack(counts);
  }
}
