package dev.opthash.bcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The search on sparse features, against sums over all pairs of keys. */
class SparseFeaturesTest {
  private static final int HELD_DENSELY = Integer.MAX_VALUE;

  /** What stands in one column: a dense one with an offset, or a sparse one with large values. */
  enum Strain {
    NONE,
    DENSE_OFFSET,
    SPARSE_OFFSET,
    HEAVY_FLAG
  }

  private static double[][] rows(SplittableRandom random, int keys, Strain strain) {
    double[][] rows = new double[keys][30];
    for (double[] row : rows) {
      row[0] = random.nextInt(3) + (strain == Strain.DENSE_OFFSET ? 1e9 : 0);
      if (random.nextInt(10) == 0) {
        row[1] =
            switch (strain) {
              case SPARSE_OFFSET -> 1e9 + random.nextDouble();
              case HEAVY_FLAG -> 1e9 + 0.1;
              default -> 1;
            };
      }
      for (int words = random.nextInt(3); words > 0; words--) {
        row[2 + random.nextInt(1 + random.nextInt(28))] = random.nextBoolean() ? 1 : 0.3;
      }
    }
    return rows;
  }

  private static Problem.Builder sparsely(long[] counts, double[][] rows) {
    int[][] listed = new int[rows.length][];
    double[][] values = new double[rows.length][];
    for (int key = 0; key < rows.length; key++) {
      double[] row = rows[key];
      listed[key] = IntStream.range(0, row.length).filter(d -> row[d] != 0).toArray();
      values[key] = IntStream.of(listed[key]).mapToDouble(d -> row[d]).toArray();
    }
    return Problem.builder(counts).sparseFeatures(rows[0].length, listed, values);
  }

  private static double overAllPairs(double[][] rows, int[] assignment) {
    double sum = 0;
    for (int key = 0; key < rows.length; key++) {
      for (int other = 0; other < rows.length; other++) {
        for (int d = 0; assignment[key] == assignment[other] && d < rows[key].length; d++) {
          sum += Math.pow(rows[key][d] - rows[other][d], 2);
        }
      }
    }
    return sum;
  }

  /** Keys with and without the large value stay apart, so that the small costs can be seen. */
  private static int bucketFor(double[] row, int buckets, SplittableRandom random) {
    return 2 * random.nextInt(buckets / 2) + (row[1] > 1 ? 1 : 0);
  }

  @Property(tries = 100, seed = "1")
  void aProblemCostsTheSameHoweverItIsGiven(@ForAll long seed, @ForAll Strain strain) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = rows(random, 40, strain);
    long[] counts = random.longs(40, 0, 20).toArray();
    Problem dense = Problem.builder(counts).features(rows).buckets(6).lambda(0.5).build();
    Problem sparse = sparsely(counts, rows).buckets(6).lambda(0.5).build();
    int[] assignment = Stream.of(rows).mapToInt(row -> bucketFor(row, 6, random)).toArray();
    Scheme scheme = dense.scheme(assignment);
    assertThat(sparse.cost(scheme).objective()).isEqualTo(dense.cost(scheme).objective());
    assertThat(sparse.cost(scheme).similarityError())
        .isCloseTo(overAllPairs(rows, assignment), within(1e-9));
  }

  /** With 140 buckets, a feature of one key has no sums and is looked up. */
  @Property(tries = 60, seed = "2")
  void movesCostTheSameHoweverFeaturesAreHeld(
      @ForAll long seed, @ForAll Strain strain, @ForAll boolean manyBuckets) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = manyBuckets ? 150 : 60;
    int inUse = 6;
    double[][] rows = rows(random, size, strain);
    Problem problem =
        sparsely(new long[size], rows).buckets(manyBuckets ? 140 : inUse).lambda(0).build();
    SortedKeys keys = new SortedKeys(problem);
    assertThat(keys.sparse.width()).isGreaterThan(20);
    int[] start = Stream.of(rows).mapToInt(row -> bucketFor(row, inUse, random)).toArray();
    Partition sparse = new Partition(keys, start);
    Partition dense = new Partition(new SortedKeys(problem, HELD_DENSELY), start);
    double[] distances = new double[keys.buckets];
    for (int step = 0; step < 60; step++) {
      int key = random.nextInt(size);
      int to = bucketFor(rows[key], inUse, random);
      if (to == sparse.bucketOf(key)) {
        continue;
      }
      double price = sparse.price(key, to, Double.POSITIVE_INFINITY);
      sparse.distancesToKey(key, distances);
      assertThat(sparse.size(to) == 0 ? 0 : distances[to]).isCloseTo(price, within(1e-7));
      double predicted = sparse.cost() - sparse.saving(key) + price;
      // A visit to a far bucket must leave no trace in it.
      int from = sparse.bucketOf(key);
      sparse.move(key, from ^ 1);
      sparse.move(key, to);
      dense.move(key, to);
      double actual = overAllPairs(rows, sparse.assignment());
      assertThat(predicted).isCloseTo(actual, within(1e-6));
      assertThat(sparse.cost()).isCloseTo(actual, within(1e-6));
      // Centres near 10⁹ have only seven decimals, so the dense form is the less exact one there.
      assertThat(dense.cost()).isCloseTo(actual, within(1e-2));
    }
  }

  @Property(tries = 30, seed = "3")
  void mergesCostTheSameHoweverFeaturesAreHeld(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        sparsely(random.longs(50, 0, 9).toArray(), rows(random, 50, Strain.DENSE_OFFSET))
            .buckets(5)
            .lambda(0.5)
            .build();
    int[] start = IntStream.range(0, 50).map(key -> key % 5).toArray();
    double[] sparse = new double[5];
    double[] dense = new double[5];
    new Partition(new SortedKeys(problem), start).mergeCosts(4, sparse);
    new Partition(new SortedKeys(problem, HELD_DENSELY), start).mergeCosts(4, dense);
    assertThat(Arrays.copyOf(sparse, 4)).containsExactly(Arrays.copyOf(dense, 4), within(1e-8));
  }

  @Property(tries = 20, seed = "4")
  void theFirstSchemeUsesEveryBucketAndBeatsRangesOfCounts(
      @ForAll long seed, @ForAll Strain strain) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        sparsely(random.longs(900, 0, 5).toArray(), rows(random, 900, strain))
            .buckets(200)
            .lambda(0.5)
            .build();
    SortedKeys keys = new SortedKeys(problem);
    Scheme first = problem.scheme(keys.toProblem(AxisCuts.fill(keys, new int[900])));
    Scheme ranges =
        problem.scheme(keys.toProblem(Start.SORTED.assignment(keys, Optional.empty(), random)));
    assertThat(first.buckets()).isEqualTo(200);
    assertThat(problem.cost(first).objective()).isLessThan(0.7 * problem.cost(ranges).objective());
  }

  /** Held densely, these features would take 32 GB. */
  @Test
  void groupsAreFoundAmongAMillionFeatures() {
    int size = 4_000;
    int[][] listed = new int[size][];
    double[][] values = new double[size][];
    Arrays.setAll(listed, key -> new int[] {key % 40, 1_000 + 200 * key});
    Arrays.setAll(values, key -> new double[] {5, 1});
    Problem problem =
        Problem.builder(new long[size])
            .sparseFeatures(1_000_000, listed, values)
            .buckets(40)
            .lambda(0)
            .build();
    Solution solution =
        Solvers.of(new BcdBackend())
            .solve(
                problem,
                SolveOptions.defaults()
                    .withCertificate(false)
                    .withTimeLimit(Duration.ofMinutes(5)));
    // Each of 40 groups has 100 · 99 ordered pairs, at the squared distance 2.
    assertThat(solution.objective()).isCloseTo(40 * 100 * 99 * 2, within(1e-6));
    assertThat(solution.note()).contains("1,000,000 features keep the lower bound weak");
  }

  @Test
  void withNoTimeThereIsAWholeSchemeAndANote() {
    SplittableRandom random = new SplittableRandom(0);
    Problem problem =
        sparsely(random.longs(3_000, 0, 5).toArray(), rows(random, 3_000, Strain.NONE))
            .buckets(500)
            .lambda(0.5)
            .build();
    Solution solution =
        Solvers.of(new BcdBackend())
            .solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ofNanos(1)));
    // On a very busy machine the chain may go on without the stage, which is no fault of this one.
    assumeTrue(solution.stages().get(0).stopReason() != StopReason.ABANDONED);
    assertThat(solution.scheme().buckets()).isEqualTo(500);
    assertThat(solution.stages().get(0).note())
        .contains("time ran out before the first descent ended", "longer time limit");
  }

  @Test
  void aFirstSchemeThatIsStoppedStillUsesEveryBucket() {
    SplittableRandom random = new SplittableRandom(0);
    Problem problem =
        sparsely(random.longs(40_000, 0, 500).toArray(), rows(random, 40_000, Strain.NONE))
            .buckets(9_000)
            .lambda(0.5)
            .build();
    SortedKeys keys = new SortedKeys(problem);
    int[] stopped = AxisCuts.fill(keys, new int[keys.size], () -> true).assignment();
    assertThat(IntStream.of(stopped).distinct()).hasSize(9_000);
    assertThat(Arrays.equals(stopped, AxisCuts.fill(keys, new int[keys.size]))).isFalse();
  }

  /**
   * Each of 200 words is on 15 keys. A bucket for a word would leave one huge bucket for the rest.
   */
  @Test
  void theFirstSchemeSpendsNoBucketOnARareFeature() {
    double[][] features = new double[3_000][200];
    IntStream.range(0, 3_000).forEach(key -> features[key][key % 200] = 1);
    Problem problem =
        Problem.builder(new long[3_000]).features(features).buckets(30).lambda(0).build();
    SortedKeys keys = new SortedKeys(problem);
    int[] first = AxisCuts.fill(keys, new int[keys.size]);
    assertThat(Arrays.asList(Greedy.group(IntStream.range(0, keys.size).toArray(), first)))
        .allSatisfy(members -> assertThat(members.length).isLessThan(500));
  }

  /** One bucket must hold two keys at distance 2, which cost 8. The other 99 cost nothing. */
  @Test
  void theFirstPriceOfABucketIsNotLoweredByBucketsThatCostNothing() {
    double[][] features = new double[101][];
    Arrays.setAll(features, key -> new double[] {key == 100 ? 2 : 100 * key});
    Problem problem =
        Problem.builder(new long[101]).features(features).buckets(100).lambda(0).build();
    assertThat(AxisCuts.fill(new SortedKeys(problem), new int[101], () -> false).price())
        .isEqualTo(8 / 2.0);
  }
}
