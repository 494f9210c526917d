package dev.opthash.bounds.internal.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CheapestKeysTest {
  @Property(tries = 300, seed = "1")
  void sumsAgreeWithSorting(@ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int keys) {
    Random random = new Random(seed);
    Problem problem = Problem.builder(random.longs(keys, 0, 60).toArray()).buckets(1).build();
    KeyClasses classes = new KeyClasses(new SortedKeys(problem));
    Candidates candidates =
        new Candidates(new Duals(classes, new double[classes.size], List.of(), new double[0]));
    double[] costs = random.ints(classes.size, -20, 20).mapToDouble(cost -> cost / 4.0).toArray();
    int wanted = random.nextInt(keys + 1);
    double expected =
        IntStream.range(0, classes.size)
            .boxed()
            .flatMapToDouble(at -> DoubleStream.generate(() -> costs[at]).limit(classes.copies[at]))
            .sorted()
            .limit(wanted)
            .sum();
    CheapestKeys cheapest = new CheapestKeys(classes.size);
    double guess = random.nextDouble(-6, 6);

    assertThat(cheapest.sum(costs, classes.copies, classes.size, wanted, guess))
        .isCloseTo(expected, within(0.0));
    assertThat(cheapest.leastSum(costs, candidates, wanted, guess, random.nextDouble(5)))
        .isLessThanOrEqualTo(expected);
  }
}
