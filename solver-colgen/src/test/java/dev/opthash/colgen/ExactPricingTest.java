package dev.opthash.colgen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.solver.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A proof is only as good as pricing's word that no column is left. */
class ExactPricingTest {
  private static final int KEYS = 11;

  @Property(tries = 400, seed = "1")
  void findsTheLeastValueUnderAnyPricesAndRules(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int dimensions) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Instance instance = instance(random, dimensions);
    Prices prices = prices(instance, random);
    double[] least = new double[KEYS + 1];
    Arrays.fill(least, 1e9);
    for (long set = 1; set < 1 << KEYS; set++) {
      Column column = instance.column(BitSet.valueOf(new long[] {set}).stream().toArray());
      least[column.keys.length] = Math.min(least[column.keys.length], prices.value(column));
    }
    for (int size = 1; size <= KEYS; size++) {
      double[][] nearest = Pricing.nearest(instance, () -> false);
      Enumeration enumeration =
          new Enumeration(
              instance,
              prices,
              nearest,
              size,
              least[size] + random.nextDouble(0.001, 9),
              Pricing.Effort.CAPPED,
              () -> false);
      new ExactPricing(instance, prices, nearest, size, enumeration).run();
      assertThat(enumeration.abandoned()).isFalse();
      if (least[size] < 1e9) {
        assertThat(enumeration.target()).as("size %d", size).isCloseTo(least[size], within(1e-9));
      } else {
        assertThat(enumeration.found()).isEmpty();
      }
    }
  }

  private static Instance instance(Random random, int dimensions) {
    long spread = random.nextBoolean() ? 2 : 9;
    long offset = random.nextBoolean() ? 0 : 1L << 60;
    boolean far = random.nextInt(5) == 0;
    double timestamp = random.nextInt(3) == 0 ? 1.7 * Math.pow(10, random.nextInt(6, 19)) : 0;
    double[][] features = new double[KEYS][];
    Arrays.setAll(
        features,
        key ->
            random
                .longs(dimensions, 0, spread)
                .mapToDouble(x -> far ? 1e16 + 2 * (x % 3) : x / 3.0)
                .toArray());
    for (int key = 0; key < KEYS && timestamp > 0; key++) {
      features[key][0] = random.nextInt(3) == 0 ? timestamp : 0;
    }
    return new Instance(
        Problem.builder(random.longs(KEYS, offset, offset + spread * spread).toArray())
            .features(features)
            .buckets(3)
            .lambda(new double[] {0, 0.5, 0.9, 1}[random.nextInt(4)])
            .build(),
        () -> false);
  }

  private static Prices prices(Instance instance, Random random) {
    List<Rule> rules = new ArrayList<>();
    for (int rule = random.nextInt(5); rule > 0; rule--) {
      int[] keys = random.ints(0, KEYS).distinct().limit(1 + random.nextInt(4)).toArray();
      rules.add(
          new Rule(
              keys,
              random.nextBoolean() ? 1 : keys.length,
              random.nextBoolean(),
              random.nextInt(3)));
    }
    double[] ruleDuals =
        rules.stream()
            .mapToDouble(
                rule -> random.nextDouble(rule.atLeast() ? 0 : -20, rule.atLeast() ? 20 : 0))
            .toArray();
    return new Prices(
        instance, random.doubles(instance.kinds, -3, 15).toArray(), 0, rules, ruleDuals);
  }
}
