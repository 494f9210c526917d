package dev.opthash.bounds.internal.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A bound is only as good as the oracle's word that no better bucket exists. */
class OracleTest {
  /** Duals, and the least reduced cost of any bucket under them, by trying all. */
  private record Case(KeyClasses keys, Duals duals, double least) {
    static Case of(long seed, int size, int dimensions) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      KeyClasses keys = new KeyClasses(new SortedKeys(problem(random, size, dimensions)));
      Duals duals = randomDuals(keys, random);
      return new Case(keys, duals, leastOfAll(keys, duals));
    }

    Oracle.Result search(double target, double tolerance, long work, BooleanSupplier stop) {
      try (Pricing pricing = new Pricing(keys, 30, 1, stop)) {
        return pricing.exact(duals, new Oracle.Request(target, tolerance, work, Long.MAX_VALUE));
      }
    }
  }

  private static Problem problem(Random random, int size, int dimensions) {
    long spread = random.nextBoolean() ? 2 : 9;
    long offset = random.nextBoolean() ? 0 : 1L << 60;
    boolean far = random.nextInt(5) == 0;
    double timestamp = random.nextInt(3) == 0 ? 1.7 * Math.pow(10, random.nextInt(6, 19)) : 0;
    double[][] features = new double[size][];
    Arrays.setAll(
        features,
        key ->
            random
                .longs(dimensions, 0, spread)
                .mapToDouble(x -> far ? 1e16 + 2 * (x % 3) : x / 3.0)
                .toArray());
    for (int key = 0; key < size && timestamp > 0; key++) {
      features[key][0] = random.nextInt(3) == 0 ? timestamp : 0;
    }
    return Problem.builder(random.longs(size, offset, offset + spread * spread).toArray())
        .features(features)
        .buckets(3)
        .lambda(new double[] {0, 0.5, 0.9, 1}[random.nextInt(4)])
        .build();
  }

  private static Duals randomDuals(KeyClasses keys, Random random) {
    List<CardinalityRow> rows = new ArrayList<>();
    for (int row = random.nextInt(5); row > 0; row--) {
      int[] classes = random.ints(1 + random.nextInt(12), 0, keys.size).distinct().toArray();
      int[] copies = IntStream.of(classes).map(k -> 1 + random.nextInt(keys.copies[k])).toArray();
      int cardinality = random.nextBoolean() ? 1 : 1 + random.nextInt(classes.length);
      rows.add(
          new CardinalityRow(
              classes, copies, cardinality, random.nextBoolean(), random.nextInt(3)));
    }
    double[] rowDuals =
        rows.stream()
            .mapToDouble(row -> random.nextDouble(20) * (row.atLeast() ? 1 : -1))
            .toArray();
    double highest = random.nextBoolean() ? 15 : 60;
    return new Duals(keys, random.doubles(keys.size, -3, highest).toArray(), rows, rowDuals);
  }

  /** Every bucket but the empty one. */
  private static List<Bucket> all(KeyClasses keys) {
    BucketStatistics statistics = new BucketStatistics(keys);
    List<Bucket> all = new ArrayList<>();
    int buckets = IntStream.of(keys.copies).reduce(1, (product, copies) -> product * (copies + 1));
    for (int number = 1; number < buckets; number++) {
      for (int k = 0, left = number; k < keys.size; left /= keys.copies[k++] + 1) {
        statistics.append(k, left % (keys.copies[k] + 1));
      }
      all.add(statistics.finish());
    }
    return all;
  }

  private static double leastOfAll(KeyClasses keys, Duals duals) {
    return all(keys).stream().mapToDouble(duals::reducedCost).reduce(0, Math::min);
  }

  /** Fourteen keys are more than are tried one by one, so boxes are halved too. */
  @Property(tries = 300, seed = "1")
  void findsTheLeastReducedCostUnderAnyDuals(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int dimensions) {
    Case given = Case.of(seed, 14, dimensions);
    Oracle.Result result = given.search(0, 0, Long.MAX_VALUE, () -> false);
    assertThat(result.finished()).isTrue();
    assertThat(result.least()).isBetween(given.least() - 1e-7, given.least());
    assertThat(result.found().stream().mapToDouble(given.duals()::reducedCost).min().orElse(0))
        .isCloseTo(given.least(), within(1e-7));
  }

  /** A target just above the best bucket leaves no room for a bound that is too high. */
  @Property(tries = 300, seed = "2")
  void aBucketJustBelowTheTargetIsFound(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int dimensions) {
    Case given = Case.of(seed, 13, dimensions);
    Oracle.Result result = given.search(given.least() + 1e-6, 0, Long.MAX_VALUE, () -> false);
    assertThat(result.least()).isLessThanOrEqualTo(given.least());
  }

  @Property(tries = 150, seed = "3")
  void theBoundHoldsWhereverItIsStoppedAndAtAnyTolerance(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int dimensions,
      @ForAll @IntRange(max = 12) int polls) {
    Case given = Case.of(seed, 13, dimensions);
    AtomicInteger asked = new AtomicInteger();
    assertThat(given.search(0, 0, Long.MAX_VALUE, () -> asked.incrementAndGet() > polls).least())
        .isLessThanOrEqualTo(given.least());
    assertThat(given.search(0, 0, 1 + 500L * polls, () -> false).least())
        .isLessThanOrEqualTo(given.least());
    assertThat(given.search(0, polls, Long.MAX_VALUE, () -> false).least())
        .isBetween(given.least() - polls - 1e-7, given.least());
  }

  @Property(tries = 300, seed = "4")
  void aListHasEveryBucketBelowItsLimit(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int dimensions,
      @ForAll @IntRange(min = 1, max = 30) int depth,
      @ForAll @IntRange(min = -10, max = 10) int misjudged,
      @ForAll boolean hurried) {
    Case given = Case.of(seed, 12, dimensions);
    Oracle.Listing listing;
    try (Pricing pricing = new Pricing(given.keys(), 30, 1, () -> false)) {
      listing =
          pricing.list(
              given.duals(),
              given.least() + Math.pow(misjudged, 3),
              depth,
              Integer.MAX_VALUE,
              hurried ? 1 : Long.MAX_VALUE);
    }
    Set<Bucket> listed = Set.copyOf(listing.buckets());

    assertThat(listing.least()).isNotPositive();
    assertThat(all(given.keys()))
        .allMatch(bucket -> listing.duals().reducedCost(bucket) >= listing.least());
    assertThat(all(given.keys()))
        .filteredOn(bucket -> given.duals().reducedCost(bucket) < listing.limit())
        .allMatch(listed::contains);
    if (!hurried && misjudged >= 0) {
      assertThat(listing.limit()).isGreaterThan(given.least() + depth - 1e-6);
    }
  }

  @Property(tries = 200, seed = "5")
  void noBucketIsBelowTheTargetOnceItsPricesAreLowered(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int dimensions,
      @ForAll boolean hurried) {
    Case given = Case.of(seed, 12, dimensions);
    double target = given.least() / 3;
    Oracle.Result result;
    try (Pricing pricing = new Pricing(given.keys(), 30, 1, () -> false)) {
      long work = hurried ? 1 : Long.MAX_VALUE;
      result = pricing.discount(given.duals(), new Oracle.Request(target, 0.01, work, work));
    }

    assertThat(result.least()).isLessThanOrEqualTo(leastOfAll(given.keys(), result.duals()));
    if (!hurried) {
      assertThat(result.least()).isCloseTo(target, within(1e-6));
    }
  }

  /** The bound is reached when all b buckets have the least reduced cost, as these two do. */
  @Example
  void theBoundsAreThoseOfTheFormula() {
    KeyClasses keys =
        new KeyClasses(new SortedKeys(Problem.builder(1, 3, 7, 9).buckets(2).build()));
    Duals duals = new Duals(keys, new double[] {2, 2, 2, 2}, List.of(), new double[0]);

    assertThat(leastOfAll(keys, duals)).isEqualTo(-2);
    assertThat(duals.bound(-2)).isBetween(4 - 1e-9, 4.0);
    assertThat(duals.boundWith(-2, 1)).isBetween(7 - 1e-9, 7.0);
  }

  @Example
  void threadsChangeNothing() {
    Random random = new Random(1);
    double[][] features =
        Stream.generate(() -> random.doubles(2, 0, 4).toArray()).limit(90).toArray(double[][]::new);
    Problem problem =
        Problem.builder(random.longs(90, 1, 30).toArray())
            .features(features)
            .buckets(9)
            .lambda(0.5)
            .build();
    KeyClasses keys = new KeyClasses(new SortedKeys(problem));
    Duals duals =
        new Duals(keys, random.doubles(keys.size, 9, 12).toArray(), List.of(), new double[0]);
    List<Oracle.Result> results = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      try (Pricing pricing = new Pricing(keys, 30, threads, () -> false)) {
        results.add(pricing.exact(duals, new Oracle.Request(0, 0, Long.MAX_VALUE, Long.MAX_VALUE)));
      }
    }
    assertThat(results.get(0).boxes()).isGreaterThan(1_000);
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  @Example
  void dualsThatAreNoNumbersCountAsZero() {
    KeyClasses keys = new KeyClasses(new SortedKeys(Problem.builder(1, 2, 9).buckets(2).build()));
    double[] prices = {Double.NaN, Double.POSITIVE_INFINITY, 3};
    assertThat(new Duals(keys, prices, List.of(), new double[0]).prices).containsExactly(0, 0, 3);
  }
}
