package dev.opthash.bounds.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KeyClassesTest {
  private static Problem withRepeats(long seed) {
    Random random = new Random(seed);
    double[][] features = new double[40][];
    Arrays.setAll(features, key -> random.ints(2, 0, 3).asDoubleStream().toArray());
    return Problem.builder(random.longs(40, 5, 9).toArray())
        .features(features)
        .buckets(4)
        .lambda(new double[] {0, 0.3, 1}[random.nextInt(3)])
        .build();
  }

  @Property(tries = 60, seed = "1")
  void bucketsCostWhatTheirSchemeDoesAndLeadBackToAnEqualOne(@ForAll long seed) {
    Problem problem = withRepeats(seed);
    KeyClasses keys = new KeyClasses(new SortedKeys(problem));
    Scheme scheme = problem.scheme(new Random(seed).ints(40, 0, 4).toArray());
    double objective = problem.cost(scheme).objective();

    List<Bucket> buckets = keys.buckets(scheme);

    assertThat(keys.size).isLessThan(40).isEqualTo(KeyClasses.count(problem, 40));
    assertThat(KeyClasses.count(problem, 2)).isEqualTo(3);
    assertThat(Bucket.totalCost(buckets)).isCloseTo(objective, within(1e-9));
    assertThat(problem.cost(problem.scheme(keys.assignment(buckets))).objective())
        .isCloseTo(objective, within(1e-9));
  }

  @Property(tries = 60, seed = "2")
  void singleChangesArePricedExactly(@ForAll long seed) {
    Problem problem = withRepeats(seed);
    KeyClasses keys = new KeyClasses(new SortedKeys(problem));
    Bucket bucket = keys.buckets(problem.scheme(new Random(seed).ints(40, 0, 4).toArray())).get(0);
    BucketStatistics statistics = new BucketStatistics(keys);
    for (int member = 0; member < keys.size; member++) {
      for (int k = 0; k < keys.size; k++) {
        statistics.append(k, bucket.copiesOf(k) + (k == member ? 1 : 0));
      }
      double rise = statistics.finish().cost - bucket.cost;
      assertThat(statistics.savingOfRemoving(member)).isCloseTo(rise, within(1e-9));
      statistics.load(bucket);
      assertThat(statistics.costOfAdding(member, 1e9)).isCloseTo(rise, within(1e-9));
    }
  }

  @Example
  void fractionsBesideATimestampKeepTheirDistances() {
    double[][] features = {{0.00013}, {0.00037}, {1.7e12}, {1.7e12}, {1.7e12}};
    Problem problem =
        Problem.builder(1, 2, 3, 4, 5).features(features).buckets(2).lambda(0).build();
    assertThat(new SortedKeys(problem).squaredDistance(0, 1))
        .isEqualTo(problem.squaredDistance(0, 1));
  }

  @Example
  void featuresInTheUnitIntervalOrOnAGridHaveHashesOfTheirOwn() {
    double[] fractions = new Random(1).doubles(2_000).toArray();
    assertThat(
            IntStream.range(0, 1_000)
                .map(key -> new KeyIdentity(1, fractions, 2 * key, 2).hashCode())
                .distinct())
        .hasSize(1_000);
    assertThat(
            IntStream.range(0, 1_024)
                .map(key -> new KeyIdentity(1, new double[] {key % 32, key >> 5}, 0, 2).hashCode())
                .distinct())
        .hasSize(1_024);
    assertThat(new KeyIdentity(1, new double[] {-0.0}, 0, 1))
        .isEqualTo(new KeyIdentity(1, new double[] {0.0}, 0, 1))
        .hasSameHashCodeAs(new KeyIdentity(1, new double[] {0.0}, 0, 1));
  }

  @Example
  void countsAloneAreCountedOnlyUpToTheLimit() {
    Problem problem = Problem.builder(5, 1L << 40, 5, 4_096, 1L << 40, 0, 4_095).buckets(2).build();
    assertThat(KeyClasses.count(problem, 7)).isEqualTo(5);
    assertThat(KeyClasses.count(problem, 2)).isEqualTo(3);
  }
}
