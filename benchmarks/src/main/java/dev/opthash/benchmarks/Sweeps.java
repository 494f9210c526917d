package dev.opthash.benchmarks;

import dev.opthash.bcd.Sweeper;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solvers;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Sweeps of descent at λ = 0.5, on Zipf counts with two normal features. */
public class Sweeps {
  /** The first sweeps after dp move the most keys, and so are the slowest. */
  static final int AFTER_DP = 5;

  static Problem problem(int keys, int buckets) {
    Random random = new Random(1);
    long[] counts =
        random.doubles(keys).mapToLong(draw -> (long) (keys / (1 + draw * keys))).toArray();
    double[][] features =
        Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
            .limit(keys)
            .toArray(double[][]::new);
    return Problem.builder(counts).features(features).buckets(buckets).lambda(0.5).build();
  }

  @State(Scope.Benchmark)
  public static class FromRandom {
    final Problem problem = problem(20_000, 10);
    final Sweeper sweeper =
        new Sweeper(problem, problem.scheme(new Random(2).ints(problem.size(), 0, 10).toArray()));
  }

  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class FromDp {
    @Param({"10000", "100000"})
    int keys;

    Sweeper sweeper;

    @Setup
    public void start() {
      Problem problem = problem(keys, 100);
      sweeper = new Sweeper(problem, Solvers.chain("dp").solve(problem).scheme());
    }
  }

  @Benchmark
  public int[] fast(FromRandom state) {
    return state.sweeper.fast(1);
  }

  @Benchmark
  public int[] printed(FromRandom state) {
    return state.sweeper.printed();
  }

  @Benchmark
  public int[] afterDp(FromDp state) {
    return state.sweeper.fast(AFTER_DP);
  }
}
