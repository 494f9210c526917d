package dev.opthash.bcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Progress;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The search where it is cut into regions. The limits are so long that no clock takes part. */
class ManyBucketsTest {
  private static final Solver BCD = Solvers.chain("bcd");
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(10)).withCertificate(false);

  private static Problem.Builder zipf(int keys, int dimensions) {
    Random random = new Random(keys);
    long[] counts = new long[keys];
    Arrays.setAll(
        counts, key -> 1 + (long) (5.0 * keys / (key + 1) * Math.exp(random.nextGaussian() / 3)));
    double[][] features = new double[keys][dimensions];
    Stream.of(features).forEach(row -> Arrays.setAll(row, d -> random.nextGaussian()));
    return Problem.builder(counts).features(features).lambda(dimensions == 0 ? 1 : 0.5);
  }

  @Test
  void threadsDoNotChangeTheResult() {
    Problem problem = zipf(1_200, 2).buckets(400).build();
    Solution alone = BCD.solve(problem, OPTIONS.withThreads(1));
    assertThat(alone.stopReason()).isEqualTo(StopReason.COMPLETED);
    assertThat(alone.scheme().buckets()).isEqualTo(400);
    assertThat(BCD.solve(problem, OPTIONS.withThreads(3)).scheme()).isEqualTo(alone.scheme());
    assertThat(BCD.solve(problem, OPTIONS.withSeed(1)).scheme()).isNotEqualTo(alone.scheme());
  }

  @Test
  void withOneBucketTooFewTheClosestPairIsMerged() {
    Problem problem = zipf(1_000, 2).buckets(999).build();
    double closest = Double.POSITIVE_INFINITY;
    for (int key = 0; key < 1_000; key++) {
      for (int other = 0; other < key; other++) {
        double counts = (double) Math.abs(problem.count(key) - problem.count(other));
        closest = Math.min(closest, counts / 2 + problem.squaredDistance(key, other));
      }
    }
    assertThat(BCD.solve(problem, OPTIONS).objective()).isCloseTo(closest, within(1e-12));
  }

  /** Single moves cannot carry a bucket across such distances, so the price has to. */
  @ParameterizedTest
  @EnumSource(Centre.class)
  void bucketsMoveFromFarClustersThatHaveTooManyToThoseWithTooFew(Centre centre) {
    double[][] features = new double[600][];
    Arrays.setAll(
        features,
        key -> new double[] {(key < 300 ? 0 : 1e6) + 10 * Math.floorDiv(key, 3) + key % 3});
    Problem problem =
        Problem.builder(new long[600])
            .features(features)
            .lambda(0.5)
            .centre(centre)
            .buckets(200)
            .build();
    int[] lopsided = new int[600];
    Arrays.setAll(lopsided, key -> key < 300 ? key * 3 / 5 : 180 + (key - 300) / 15);
    SolveOptions options =
        OPTIONS
            .withWarmStart(problem.scheme(lopsided))
            .withParameter("bcd.start", "warm")
            .withCertificate(true);
    // Each three in a row have the squared distances 1, 1 and 4.
    assertThat(BCD.solve(problem, options).objective()).isCloseTo(200 * 6, within(1e-6));
  }

  @Test
  void equalKeysAndAHugeCountCostNothingWhenBucketsSuffice() {
    long[] counts = new long[900];
    double[][] features = new double[900][];
    Arrays.setAll(counts, key -> key == 0 ? Long.MAX_VALUE : key % 9);
    Arrays.setAll(features, key -> new double[] {key % 10});
    for (int buckets : new int[] {91, 300}) {
      Problem problem =
          Problem.builder(counts).features(features).lambda(0.5).buckets(buckets).build();
      assertThat(BCD.solve(problem, OPTIONS).objective()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 3", "2, 0", "2, 0.3", "30, 0"})
  void itBeatsItsOwnStartOnEveryKindOfProblem(int dimensions, double bitPrice) {
    Problem problem = zipf(800, dimensions).buckets(70).bitPrice(bitPrice).build();
    List<Progress> heard = new ArrayList<>();
    Solution solution = BCD.solve(problem, OPTIONS.withListener(heard::add));
    double oneSweep = BCD.solve(problem, OPTIONS.withParameter("bcd.sweeps", "1")).objective();
    assertThat(solution.objective()).isLessThan(oneSweep);
    assertThat(heard.stream().map(Progress::objective).distinct()).hasSizeGreaterThan(3);
  }

  @Test
  void toldToUseTheLimitItEndsByTheClock() {
    SolveOptions options =
        OPTIONS.withTimeLimit(Duration.ofMillis(400)).withParameter("bcd.until", "limit");
    for (int buckets : new int[] {5, 70}) {
      assertThat(BCD.solve(zipf(200, 5).buckets(buckets).build(), options).stopReason())
          .isEqualTo(StopReason.TIME_LIMIT);
    }
  }

  @ParameterizedTest
  @CsvSource({"30000", "300"})
  void aStopInTheSetUpLeavesAValidScheme(int buckets) {
    Cancellation cancellation = new Cancellation();
    cancellation.cancel();
    Solution solution =
        BCD.solve(
            zipf(100_000, 2).buckets(buckets).build(), OPTIONS.withCancellation(cancellation));
    assertThat(solution.stages().get(0).stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(solution.scheme().buckets()).isLessThanOrEqualTo(buckets);
  }

  @ParameterizedTest
  @CsvSource({
    "zipf-500.csv, 150, 332.158",
    "cities-us.csv, 900, 3506.92",
    "cities-us.csv, 90, 101747.8"
  })
  void itComesNearTheBestKnownSchemes(String name, int buckets, double bestKnown)
      throws IOException {
    Path file = Path.of(System.getProperty("opthash.shared", "absent"), "instances", name);
    assumeTrue(Files.exists(file), "the reference data is absent");
    List<String[]> rows =
        Files.readAllLines(file).stream().skip(1).map(line -> line.split(",")).toList();
    Problem problem =
        Problem.builder(rows.stream().mapToLong(row -> Long.parseLong(row[1])).toArray())
            .features(
                rows.stream()
                    .map(
                        row ->
                            IntStream.of(2, 3)
                                .mapToDouble(at -> Double.parseDouble(row[at]))
                                .toArray())
                    .toArray(double[][]::new))
            .buckets(buckets)
            .lambda(0.5)
            .build();
    assertThat(BCD.solve(problem, OPTIONS.withCertificate(true)).objective())
        .isLessThan(1.01 * bestKnown);
  }
}
