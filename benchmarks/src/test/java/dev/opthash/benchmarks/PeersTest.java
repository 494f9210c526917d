package dev.opthash.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.bcd.Sweeper;
import dev.opthash.dp.LayeredSmawk;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solvers;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A speed-up counts only if the plain version gives the same result. */
class PeersTest {
  @Property(tries = 30, seed = "1")
  void aSweepMakesTheMovesOfThePrintedAlgorithm(
      @ForAll long seed, @ForAll @IntRange(min = 100, max = 400) int keys) {
    Problem problem = Sweeps.problem(keys, 6);
    Sweeper sweeper =
        new Sweeper(problem, problem.scheme(new Random(seed).ints(keys, 0, 6).toArray()));
    assertThat(sweeper.fast(1)).isEqualTo(sweeper.printed()).isNotEqualTo(sweeper.fast(0));
  }

  @Property(tries = 40, seed = "2")
  void dpHasTheBoundOfOnePassABucket(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int buckets) {
    long[] counts =
        new Random(seed).doubles(3000).mapToLong(draw -> (long) (300 / (draw + 1e-4))).toArray();
    assertThat(
            Solvers.chain("dp")
                .solve(Problem.builder(counts).buckets(buckets).build())
                .lowerBound())
        .isEqualTo((double) LayeredSmawk.kMedian(counts, buckets));
  }

  @Example
  void updatesAndQueriesAllocateNothing() {
    assertThat(
            Allocation.bytes(
                new Random(3)
                    .doubles(200_000)
                    .mapToObj(draw -> "clé " + (int) Math.pow(1e6, draw))
                    .toArray(String[]::new)))
        .isZero();
  }
}
