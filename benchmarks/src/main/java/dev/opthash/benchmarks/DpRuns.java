package dev.opthash.benchmarks;

import dev.opthash.dp.LayeredSmawk;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole solves by {@code dp}, through {@code Solver}. */
public class DpRuns {
  private static final SolveOptions UNHURRIED =
      SolveOptions.defaults().withTimeLimit(Duration.ofHours(1));

  @State(Scope.Benchmark)
  public static class Real {
    final long[] counts = Data.gcideCounts();
  }

  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class Distinct {
    @Param({"1000000x1000", "100000x1000", "1000000x100"})
    String keysByBuckets;

    Problem problem;

    /** Skewed, with no two alike, and shuffled. */
    @Setup
    public void make() {
      int[] size = Stream.of(keysByBuckets.split("x", -1)).mapToInt(Integer::parseInt).toArray();
      int[] ranks = MathArrays.natural(size[0]);
      MathArrays.shuffle(ranks, new Well19937c(1));
      problem =
          Problem.builder(
                  IntStream.of(ranks)
                      .mapToLong(rank -> 1_000_000_000_000L / (rank + 1) + size[0] - rank)
                      .toArray())
              .buckets(size[1])
              .build();
    }
  }

  @Benchmark
  public Solution real(Real state) {
    return Solvers.chain("dp").solve(Problem.builder(state.counts).buckets(100).build(), UNHURRIED);
  }

  @Benchmark
  public long uncollapsed(Real state) {
    return LayeredSmawk.kMedian(state.counts, 100);
  }

  @Benchmark
  public Solution distinct(Distinct state) {
    return Solvers.chain("dp").solve(state.problem, UNHURRIED);
  }
}
