package dev.opthash.bcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.bounds.internal.partition.CountSet;
import dev.opthash.bounds.internal.partition.MeanSet;
import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PartitionTest {
  @Property(tries = 200, seed = "1")
  void pricesAndRunningCostsMatchTheObjective(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int size) {
    checkMoves(RandomProblems.of(seed, size, 4), seed);
  }

  @Property(tries = 300, seed = "2")
  void theyMatchItWithMediansPricesAndMultiplicities(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int size) {
    checkMoves(RandomProblems.variant(seed, size, 4), seed);
  }

  private static void checkMoves(Problem problem, long seed) {
    SortedKeys keys = new SortedKeys(problem);
    int size = keys.size;
    SplittableRandom random = new SplittableRandom(seed);
    int[] start = Start.RANDOM.assignment(keys, Optional.empty(), random);
    Partition partition = PricedPartition.of(keys, start);
    double scale = 1e-8 * (1 + RandomProblems.objective(problem, new int[problem.size()]));
    for (int step = 0; step < 100 && size > 1; step++) {
      int key = random.nextInt(size);
      int to = (partition.bucketOf(key) + 1 + random.nextInt(keys.buckets - 1)) % keys.buckets;
      double[] mergeCosts = new double[keys.buckets];
      int own = partition.bucketOf(key);
      partition.mergeCosts(own, mergeCosts);
      if (partition.size(to) > 0 && problem.centre() == Centre.MEAN) {
        int[] merged =
            IntStream.of(partition.assignment()).map(each -> each == to ? own : each).toArray();
        assertThat(RandomProblems.objective(problem, keys.toProblem(merged)))
            .as("a merge costs no more than it is said to")
            .isLessThanOrEqualTo(partition.cost() + mergeCosts[to] + scale);
      }
      assertThat(
              IntStream.range(0, partition.used())
                  .map(partition::bucket)
                  .flatMap(
                      bucket ->
                          IntStream.range(0, partition.size(bucket))
                              .map(at -> partition.member(bucket, at))
                              .filter(member -> partition.bucketOf(member) == bucket))
                  .distinct())
          .as("the members of the buckets in use")
          .hasSize(size);
      double price = partition.price(key, to, Double.POSITIVE_INFINITY);
      assertThat(partition.price(key, to, price + scale))
          .as("the shortcut is a lower bound")
          .isEqualTo(price);
      double predicted = partition.cost() - partition.saving(key) + price;
      partition.move(key, to);
      double actual = RandomProblems.objective(problem, keys.toProblem(partition.assignment()));
      assertThat(predicted).isCloseTo(actual, within(scale));
      assertThat(partition.cost()).isCloseTo(actual, within(scale));
    }
  }

  @Test
  void aBucketForgetsAnOutlierThatHasLeft() {
    Problem problem =
        Problem.builder(1, 2, 3, 4)
            .features(new double[][] {{0.1}, {1.7e12}, {0.4}, {0.2}})
            .buckets(2)
            .lambda(0)
            .build();
    Partition partition = new Partition(new SortedKeys(problem), new int[4]);
    partition.move(1, 1);
    assertThat(partition.cost()).isCloseTo(2 * (0.09 + 0.01 + 0.04), within(1e-12));
  }

  @Test
  void aBucketThatMovesFarStaysExact() {
    long far = 4_000_000_000_000_000_000L;
    CountSet set = new MeanSet();
    LongStream.of(1, 2, far + 1, far + 2, far + 6).forEach(count -> set.add(count, 1));
    LongStream.of(1, 2).forEach(count -> set.remove(count, 1));
    assertThat(set.error()).isEqualTo(6);
  }
}
