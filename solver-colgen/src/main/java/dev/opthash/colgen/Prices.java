package dev.opthash.colgen;

import dev.opthash.solver.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The master's dual values. A column improves the master if its value is below {@link #bucket}. */
final class Prices {
  /** The price of each key, which is that of its kind. */
  final double[] key;

  /** What a column costs for using up a bucket, as a value of 0 or less. */
  final double bucket;

  /** The rules that have a price. */
  final List<Rule> rules = new ArrayList<>();

  /** What each of them adds to the value of a column that it counts. Negative for a bonus. */
  final double[] surcharge;

  /** For each key, the positions of those rules that name it. */
  final int[][] rulesOf;

  /** The Lagrangian bound, before the term for the best column. */
  private final double constant;

  /** The sum of the magnitudes of its terms, and of every finite surcharge. */
  private final double magnitude;

  private final int buckets;
  private final long roundings;

  Prices(
      Instance instance,
      double[] kindDuals,
      double bucketDual,
      List<Rule> allRules,
      double[] ruleDuals) {
    buckets = instance.buckets;
    key =
        IntStream.range(0, instance.keys).mapToDouble(k -> kindDuals[instance.kindOf[k]]).toArray();
    bucket = Math.min(0, bucketDual);
    roundings = instance.roundings() + allRules.size();
    double sum = DoubleStream.of(key).sum();
    double magnitudes = DoubleStream.of(key).map(Math::abs).sum();
    DoubleStream.Builder surcharges = DoubleStream.builder();
    for (int r = 0; r < ruleDuals.length; r++) {
      Rule rule = allRules.get(r);
      // A dual of the wrong sign is rounding, and would make the bound invalid.
      double dual = rule.atLeast() ? Math.max(0, ruleDuals[r]) : Math.min(0, ruleDuals[r]);
      if (dual != 0 || rule.forbids()) {
        rules.add(rule);
        surcharges.add(rule.forbids() ? Double.POSITIVE_INFINITY : -dual);
        sum += dual * rule.limit();
        magnitudes += Math.abs(dual) * Math.max(1, rule.limit());
      }
    }
    constant = sum;
    magnitude = magnitudes;
    surcharge = surcharges.build().toArray();
    rulesOf = new int[instance.keys][0];
    for (int r = 0; r < rules.size(); r++) {
      for (int k : rules.get(r).keys()) {
        rulesOf[k] = Arrays.copyOf(rulesOf[k], rulesOf[k].length + 1);
        rulesOf[k][rulesOf[k].length - 1] = r;
      }
    }
  }

  /** The column's cost less its keys' prices, with the rules' surcharges. */
  double value(Column column) {
    double value = column.cost;
    int[] held = new int[surcharge.length];
    for (int k : column.keys) {
      value += count(k, held) - key[k];
    }
    return value;
  }

  /** Counts a key towards each rule's quorum, and returns the surcharges that this sets off. */
  double count(int k, int[] held) {
    double sum = 0;
    for (int r : rulesOf[k]) {
      sum += ++held[r] == rules.get(r).quorum() ? surcharge[r] : 0;
    }
    return sum;
  }

  /** Undoes {@link #count}, and returns the surcharges that this lifts. */
  double uncount(int k, int[] held) {
    double sum = 0;
    for (int r : rulesOf[k]) {
      sum += held[r]-- == rules.get(r).quorum() ? surcharge[r] : 0;
    }
    return sum;
  }

  /** Which rules count a column of the first so many keys. */
  boolean[] met(int[] keys, int count) {
    int[] held = new int[surcharge.length];
    boolean[] met = new boolean[surcharge.length];
    for (int i = 0; i < count; i++) {
      for (int r : rulesOf[keys[i]]) {
        met[r] |= ++held[r] == rules.get(r).quorum();
      }
    }
    return met;
  }

  /**
   * The Lagrangian bound, constant + b · min(0, least value), given that pricing found no column's
   * value below {@code leastValue}. It holds for any prices.
   *
   * <p>Pricing rounds too. Let M be the magnitudes of the prices, surcharges and the least value
   * together. A column whose true value is lower costs at most M, so the terms of its value, and of
   * each bound that pricing puts on it, come to at most 2M. Pricing can therefore overlook it only
   * if it is lower by less than the rounding of 2M, and that much is taken off.
   */
  double bound(double leastValue) {
    double least = Math.min(0, leastValue);
    double certain = Rounding.below(least, 2 * (magnitude - least), roundings);
    return Rounding.below(constant + buckets * certain, magnitude - buckets * certain, roundings);
  }

  /** The least value that columns may have for the bound to reach this. */
  double valueFor(double bound) {
    return (bound - constant) / buckets;
  }
}
