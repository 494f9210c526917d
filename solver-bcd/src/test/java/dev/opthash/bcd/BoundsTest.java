package dev.opthash.bcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoundsTest {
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
      return RandomProblems.objective(problem, assignment);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int bucket = 0; bucket <= used && bucket < problem.buckets(); bucket++) {
      assignment[key] = bucket;
      best = Math.min(best, optimum(problem, assignment, key + 1, Math.max(used, bucket + 1)));
    }
    return best;
  }

  @Property(tries = 60, seed = "1")
  void neitherBoundExceedsTheOptimumWhereverItIsStopped(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int dimensions,
      @ForAll @IntRange(min = 1, max = 4) int buckets,
      @ForAll @IntRange(max = 700) int steps) {
    Problem problem = cloud(seed, 9, dimensions, buckets);
    Keys keys = new Keys(problem);
    double optimum = optimum(problem, new int[9], 0, 0);
    int[] start = keys.fromProblem(Solvers.chain("bcd-paper").solve(problem).scheme());
    AtomicInteger asked = new AtomicInteger();
    assertThat(NeighbourBound.of(keys, () -> false)).isBetween(0.0, optimum);
    assertThat(NeighbourBound.of(keys, () -> asked.incrementAndGet() > steps % 9))
        .isBetween(0.0, optimum);
    assertThat(CentreBound.of(keys, start, () -> asked.incrementAndGet() > steps))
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
    double bound = NeighbourBound.of(new Keys(problem), cellSize, bins, () -> false);
    assertThat(bound).isBetween(0.0, optimum(problem, new int[8], 0, 0));
    if (buckets == 1 && cellSize <= 2 && bins >= 4) {
      assertThat(bound).isPositive();
    }
  }

  @Test
  void fractionsBesideATimestampKeepTheirDistances() {
    double[][] features = {{0.00013}, {0.00037}, {1.7e12}, {1.7e12}, {1.7e12}};
    Problem problem =
        Problem.builder(1, 2, 3, 4, 5).features(features).buckets(2).lambda(0).build();
    assertThat(new Keys(problem).squaredDistance(0, 1)).isEqualTo(problem.squaredDistance(0, 1));
  }

  @Test
  void theGapIsSmallOnHundredsOfKeys() {
    Solution solution = Solvers.chain("bcd").solve(cloud(1, 400, 2, 6));
    assertThat(solution.stages().get(0).note()).isEmpty();
    assertThat(solution.gap()).isBetween(0.0, 0.1);
  }

  @Test
  void cellsKeepAUsefulBoundOnManyKeys() {
    Problem problem = cloud(1, 30_000, 2, 12);
    double known = Solvers.chain("bcd-paper").solve(problem).objective();
    assertThat(NeighbourBound.of(new Keys(problem), () -> false)).isBetween(0.25 * known, known);
  }

  @Property(tries = 200, seed = "2")
  void selectionAgreesWithSorting(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int length) {
    Random random = new Random(seed);
    double[] values =
        random
            .ints(length, -4, 5)
            .mapToDouble(value -> value * (random.nextBoolean() ? 0.5 : -0.5))
            .toArray();
    int rank = random.nextInt(length);
    double expected = DoubleStream.of(values).sorted().toArray()[rank];
    assertThat(Selection.select(values, length, rank)).isCloseTo(expected, within(0.0));
    assertThat(Arrays.stream(values, 0, rank).allMatch(value -> value <= expected)).isTrue();
  }
}
