package dev.opthash.bounds.internal.ascent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NeighbourBoundTest {
  private static Problem cloud(long seed, int keys, int dimensions, int buckets) {
    Random random = new Random(seed);
    double[][] features = new double[keys][dimensions];
    for (double[] row : features) {
      int group = random.nextInt(3);
      Arrays.setAll(
          row, d -> 6 * group + (seed % 3 == 0 ? random.nextInt(3) : random.nextGaussian()));
    }
    return Problem.builder(new long[keys]).features(features).buckets(buckets).lambda(0).build();
  }

  private static double optimum(Problem problem, int[] assignment, int key, int used) {
    if (key == assignment.length) {
      return problem.cost(problem.scheme(assignment)).objective();
    }
    double best = Double.POSITIVE_INFINITY;
    for (int bucket = 0; bucket <= used && bucket < problem.buckets(); bucket++) {
      assignment[key] = bucket;
      best = Math.min(best, optimum(problem, assignment, key + 1, Math.max(used, bucket + 1)));
    }
    return best;
  }

  @Property(tries = 40, seed = "1")
  void itNeverExceedsTheOptimumWhereverItIsStopped(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int dimensions,
      @ForAll @IntRange(min = 1, max = 4) int buckets,
      @ForAll @IntRange(max = 8) int steps) {
    Problem problem = cloud(seed, 9, dimensions, buckets);
    SortedKeys keys = new SortedKeys(problem);
    double optimum = optimum(problem, new int[9], 0, 0);
    AtomicInteger asked = new AtomicInteger();
    assertThat(NeighbourBound.of(keys, () -> false, () -> false)).isBetween(0.0, optimum);
    assertThat(
            NeighbourBound.of(
                keys,
                () -> asked.incrementAndGet() > steps,
                () -> asked.incrementAndGet() > 2 * steps))
        .isBetween(0.0, optimum);
  }

  @Property(tries = 150, seed = "3")
  void cellsAndBinsKeepTheBoundTrue(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int dimensions,
      @ForAll @IntRange(min = 1, max = 3) int buckets,
      @ForAll @IntRange(min = 1, max = 4) int cellSize,
      @ForAll @IntRange(min = 1, max = 8) int bins) {
    Problem problem = cloud(seed, 8, dimensions, buckets);
    double bound =
        NeighbourBound.of(new SortedKeys(problem), cellSize, bins, () -> false, () -> false);
    assertThat(bound).isBetween(0.0, optimum(problem, new int[8], 0, 0));
    if (buckets == 1 && cellSize <= 2 && bins >= 4) {
      assertThat(bound).isPositive();
    }
  }
}
