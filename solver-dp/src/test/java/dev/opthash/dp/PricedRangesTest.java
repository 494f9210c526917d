package dev.opthash.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PricedRangesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 400);

  /** Counts that are even, heavy-tailed, or in tight clusters up to 2⁶³, at any price and limit. */
  private static Problem problem(long seed, int keys) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    long[] counts = new long[keys];
    int shape = random.nextInt(5);
    Arrays.setAll(
        counts,
        key ->
            switch (shape) {
              case 0 -> key;
              case 1 -> random.nextInt(3 * keys);
              case 2 -> (long) (20 / Math.pow(random.nextDouble() + 1e-4, 2));
              case 3 -> Long.MAX_VALUE / 3 * random.nextInt(4) ^ random.nextInt(256);
              default -> random.nextLong() >>> (1 + random.nextInt(63));
            });
    int[] multiplicities = new int[keys];
    int heaviest = new int[] {1, 4, 1000, Integer.MAX_VALUE / keys}[random.nextInt(4)];
    Arrays.setAll(multiplicities, key -> 1 + (random.nextInt(heaviest) >> random.nextInt(12)));
    return Problem.builder(counts)
        .centre(Centre.MEDIAN)
        .multiplicities(multiplicities)
        .buckets(random.nextBoolean() ? keys : 1 + random.nextInt(Math.min(keys, 20)))
        .bitPrice(random.nextInt(5) == 0 ? 0 : Math.pow(10, 7 * random.nextDouble() - 3))
        .bitsPerBucket(random.nextBoolean() ? 0 : 32)
        .build();
  }

  private static RangeCosts costs(Problem problem) {
    return new RangeCosts(
        Histogram.of(problem),
        new RangeCosts.Weights(1, problem.bitPrice(), problem.bitsPerBucket()));
  }

  private static Work work(long limit) {
    return new Work(limit, 0, () -> false);
  }

  private static void assertProves(Problem problem) {
    double optimum = PricedDp.optimum(problem);
    Solution solution = Solvers.chain("dp").solve(problem);
    assertThat(solution.status()).as("%s %s", problem, solution).isEqualTo(Status.OPTIMAL);
    assertThat(solution.stopReason()).isEqualTo(StopReason.COMPLETED);
    assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(1e-6));
  }

  @Test
  void provesTheOptimumOfThePlainProgram() {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertProves(problem(seed, 1 + seed % 50));
    }
  }

  @Test
  void provesItAtHundredsOfDistinctCounts() {
    for (int seed = 0; seed < SEEDS / 30; seed++) {
      assertProves(problem(seed, 300));
    }
  }

  @Test
  void penaltiesGiveTrueBoundsAndLayersCloseTheirGaps() {
    int gaps = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = problem(seed, 40);
      double optimum = PricedDp.optimum(problem);
      PricedRanges ranges =
          new PricedRanges(costs(problem), problem.buckets(), work(Long.MAX_VALUE));
      ranges.searchPenalties();
      assertThat(ranges.lowerBound()).isLessThanOrEqualTo(optimum);
      assertThat(Cuts.ranges(ranges.cuts())).isBetween(1, problem.buckets());
      gaps += ranges.isProved() ? 0 : 1;
      ranges.solveByLayers();
      assertThat(ranges.lowerBound()).isBetween(optimum * (1 - 1e-9), optimum);
      assertThat(ranges.isProved()).isTrue();
    }
    assertThat(gaps).isBetween(1, SEEDS / 10);
  }

  @Test
  void thinnedHistogramsGiveTrueBounds() {
    int useful = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = problem(seed, 40);
      double optimum = PricedDp.optimum(problem);
      int levels = 1 + seed % 30;
      Thinning thinning = new Thinning(costs(problem), levels);
      assertThat(thinning.costs().histogram().size()).isBetween(1, levels);
      PricedRanges thin =
          new PricedRanges(thinning.costs(), problem.buckets(), work(Long.MAX_VALUE));
      thin.solve();
      double bound = thinning.fullBound(thin.lowerBound());
      assertThat(bound).isLessThanOrEqualTo(optimum);
      int[] assignment = Histogram.of(problem).assignment(problem, thinning.fullCuts(thin.cuts()));
      useful += bound > 0.9 * problem.cost(problem.scheme(assignment)).objective() ? 1 : 0;
    }
    assertThat(useful).isGreaterThan(SEEDS / 5);
  }

  @Test
  void workThatRunsOutLeavesASchemeAndATrueBound() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = problem(seed, 30);
      PricedRanges ranges = new PricedRanges(costs(problem), problem.buckets(), work(7L * seed));
      ranges.solve();
      assertThat(ranges.lowerBound()).isLessThanOrEqualTo(PricedDp.optimum(problem));
      assertThat(Cuts.ranges(ranges.cuts())).isBetween(1, problem.buckets());
    }
  }

  @Test
  void aroundMeansTheRangesAreImprovedOnTheTrueCost() {
    // Around medians 10 joins the 1s, for an error of 9. Around means that costs 12, and not 11.
    Problem problem = Problem.builder(1, 1, 10, 21).buckets(2).bitPrice(0.01).build();
    Solution solution = Solvers.chain("dp").solve(problem);
    assertThat(solution.scheme().assignment()).containsExactly(0, 0, 1, 1);
    assertThat(solution.lowerBound()).isBetween(9.03, 9.04);
  }
}
