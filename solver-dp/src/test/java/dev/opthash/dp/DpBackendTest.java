package dev.opthash.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DpBackendTest {
  private static Solution solve(long[] counts, int buckets) {
    return Solvers.chain("dp").solve(Problem.builder(counts).buckets(buckets).build());
  }

  @Provide
  Arbitrary<long[]> counts() {
    return Combinators.combine(
            Arbitraries.longs(), Arbitraries.integers().between(1, 70),
            Arbitraries.of(4L, 30L, 1000L, 1_000_000_000L),
                Arbitraries.of(0L, 1_000_000_000_000_000L))
        .as(
            (seed, n, range, offset) ->
                new Random(seed).longs(n, offset, offset + range).toArray());
  }

  @Property(tries = 500, seed = "1")
  void matchesThePlainVersions(
      @ForAll("counts") long[] counts, @ForAll @IntRange(min = 1, max = 25) int buckets) {
    Solution solution = solve(counts, buckets);
    assertThat(solution.stopReason()).isEqualTo(StopReason.COMPLETED);
    assertThat(solution.lowerBound())
        .isCloseTo(PlainDp.kMedian(counts, buckets), withinPercentage(1e-9));
    assertThat(solution.objective())
        .isCloseTo(PlainDp.bestRanges(counts, buckets), withinPercentage(1e-9));
  }

  @Test
  void evenlySpacedCountsTieEverywhereAndStillGetEveryBucket() {
    long[] counts = LongStream.range(0, 60).toArray();
    Levels levels = Levels.of(Problem.builder(counts).buckets(1).build());
    for (int buckets = 1; buckets <= 60; buckets++) {
      KMedian.Result result = new KMedian(levels, () -> false).solve(buckets);
      assertThat(result.cuts()).hasSize(buckets + 1).isSorted().doesNotHaveDuplicates();
      assertThat(result.lowerBound()).isEqualTo(PlainDp.kMedian(counts, buckets));
    }
  }

  @Property(tries = 200, seed = "2")
  void aStoppedSearchStillHasAValidBound(
      @ForAll("counts") long[] counts, @ForAll @IntRange(max = 4) int passes) {
    Levels levels = Levels.of(Problem.builder(counts).buckets(1).build());
    int buckets = (levels.size() + 2) / 3;
    AtomicInteger asked = new AtomicInteger();
    KMedian.Result result =
        new KMedian(levels, () -> asked.getAndIncrement() >= passes).solve(buckets);
    assertThat(result.cuts().length).isBetween(2, buckets + 1);
    assertThat(result.lowerBound()).isLessThanOrEqualTo(PlainDp.kMedian(counts, buckets));
  }

  @Test
  void theMeanCostBeatsTheMedianPartition() {
    Solution solution = solve(new long[] {1, 1, 10, 21}, 2);
    assertThat(solution.objective()).isEqualTo(11);
    assertThat(solution.scheme().assignment()).containsExactly(0, 0, 1, 1);
  }

  @Test
  void rangesThatAreNotOptimalAreNotCalledSo() {
    Solution solution = solve(new long[] {1, 11, 11, 11, 16, 16, 16, 21}, 2);
    assertThat(solution.objective()).isCloseTo(150.0 / 7, within(1e-12));
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void countsWhoseSumOverflowsKeepAValidBound() {
    long[] counts = new Random(3).longs(60, 0, Long.MAX_VALUE).toArray();
    double exact = PlainDp.kMedian(counts, 5);
    assertThat(solve(counts, 5).lowerBound()).isBetween(exact * (1 - 1e-9), exact * (1 + 1e-12));
  }

  @Test
  void refinementImprovesTheMedianPartitionOfManyDistinctCounts() {
    long[] counts =
        new Random(4).doubles(30_000).mapToLong(u -> (long) (1e6 / (u + 1e-3))).toArray();
    Levels levels = Levels.of(Problem.builder(counts).buckets(1).build());
    int[] median = new KMedian(levels, () -> false).solve(20).cuts();
    Solution solution = solve(counts, 20);
    assertThat(solution.objective()).isLessThan(new MeanRanges(levels, () -> false).cost(median));
    assertThat(solution.gap()).isLessThan(0.02);
  }

  @Test
  void itCountsItsWorkWithAndWithoutAPrice() {
    for (double price : new double[] {0, 0.1}) {
      Problem problem =
          Problem.builder(1, 1, 2, 10, 10, 21, 50)
              .buckets(3)
              .centre(Centre.MEDIAN)
              .bitPrice(price)
              .build();
      Map<String, Long> statistics =
          Solvers.chain("dp").solve(problem).stages().get(0).statistics();
      assertThat(statistics.keySet()).containsExactly("distinctCounts", "passes", "rangesPriced");
      assertThat(statistics).containsEntry("distinctCounts", 5L);
      assertThat(statistics.get("passes")).isPositive();
      // A pass prices at least one range that ends at each of the counts.
      assertThat(statistics.get("rangesPriced"))
          .isGreaterThanOrEqualTo(5 * statistics.get("passes"));
    }
  }
}
