package dev.opthash.colgen;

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

  private final int buckets;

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
    double sum = DoubleStream.of(key).sum();
    DoubleStream.Builder surcharges = DoubleStream.builder();
    for (int r = 0; r < ruleDuals.length; r++) {
      Rule rule = allRules.get(r);
      // A dual of the wrong sign is rounding, and would make the bound invalid.
      double dual = rule.atLeast() ? Math.max(0, ruleDuals[r]) : Math.min(0, ruleDuals[r]);
      if (dual != 0 || rule.forbids()) {
        rules.add(rule);
        surcharges.add(rule.forbids() ? Double.POSITIVE_INFINITY : -dual);
        sum += dual * rule.limit();
      }
    }
    constant = sum;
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

  /** The Lagrangian bound, given that no column's value is below this. It holds for any prices. */
  double bound(double leastValue) {
    return constant + buckets * Math.min(0, leastValue);
  }

  /** The least value that columns may have for the bound to reach this. */
  double valueFor(double bound) {
    return (bound - constant) / buckets;
  }
}
