package dev.opthash.colgen;

import dev.opthash.solver.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Walks the sets of one size whose keys' least costs sum to under the target, cheapest keys first,
 * and prices each exactly. Every column that it finds lowers the target.
 */
final class Enumeration {
  private static final int STEPS_A_KEY = 12;
  private static final long CAPPED_WORK = 300_000;

  /** What is left to spend on bettering the first column, when any will do. */
  private static final long WORK_AFTER_A_FIND = 5_000;

  private final Instance instance;
  private final Prices prices;
  private final double[][] nearest;
  private final int size;
  private final boolean thorough;
  private final BooleanSupplier stop;
  private final boolean byPairs;
  private final List<Column> found = new ArrayList<>();
  private final int[] members;
  private final int[] held;
  private final int[] bonusRules;
  private final boolean[] inside;
  private double target;
  private long work;
  private long nextCheck;
  private boolean abandoned;

  // The state of one walk.
  private int[] keys = {};
  private double[] costs = {};
  private double[] costBefore = {};

  /** Where pairs are bounded one by one, the least costs without the guess at pairs in them. */
  private double[] meanCosts = {};

  private double[] scratch = {};
  private int[][] positions = {};
  private int forced;
  private long steps;

  Enumeration(
      Instance instance,
      Prices prices,
      double[][] nearest,
      int size,
      double target,
      Pricing.Effort effort,
      BooleanSupplier stop) {
    this.instance = instance;
    this.prices = prices;
    this.nearest = nearest;
    this.size = size;
    this.target = target;
    thorough = effort != Pricing.Effort.ANY;
    work = effort == Pricing.Effort.CAPPED ? CAPPED_WORK : Long.MAX_VALUE;
    this.stop = stop;
    nextCheck = work;
    byPairs = instance.dimensions > ExactPricing.MOST_BOXED_FEATURES;
    members = new int[size];
    held = new int[prices.surcharge.length];
    bonusRules =
        IntStream.range(0, held.length).filter(rule -> prices.surcharge[rule] < 0).toArray();
    inside = new boolean[instance.keys];
  }

  /** Unless the search was abandoned, no column of this size has a lower value. */
  double target() {
    return target;
  }

  boolean abandoned() {
    return abandoned;
  }

  /** Each better than the last. */
  List<Column> found() {
    return found;
  }

  /** Counts work done, and says whether to go on. */
  boolean spend(int amount) {
    work -= amount;
    if (work < nextCheck) {
      nextCheck = work - 2_000;
      abandoned |= work < 0 || stop.getAsBoolean();
    }
    return !abandoned;
  }

  /** Returns whether the walk was finished. Unless it is {@code unlimited}, it gives up early. */
  boolean run(Candidates candidates, double[] costOfKey, double offset, boolean unlimited) {
    keys = candidates.keys;
    forced = candidates.forced;
    costs = new double[keys.length];
    // A stable insertion sort, which keeps the keys of one kind together and in order.
    for (int i = 0; i < keys.length; i++) {
      int key = keys[i];
      int at = i;
      for (; at > forced && costs[at - 1] > costOfKey[key]; at--) {
        keys[at] = keys[at - 1];
        costs[at] = costs[at - 1];
      }
      keys[at] = key;
      costs[at] = costOfKey[key];
    }
    costBefore = new double[keys.length + 1];
    meanCosts = new double[keys.length];
    scratch = new double[keys.length];
    double magnitude = 0;
    for (int i = 0; i < keys.length; i++) {
      magnitude += Math.abs(costs[i]);
      costBefore[i + 1] = costBefore[i] + costs[i];
      meanCosts[i] = costs[i] - nearest[keys[i]][size - 1];
    }
    positions = new int[bonusRules.length][];
    Arrays.setAll(
        positions,
        b ->
            IntStream.range(0, keys.length)
                .filter(i -> Arrays.binarySearch(prices.rulesOf[keys[i]], bonusRules[b]) >= 0)
                .toArray());
    steps = unlimited ? Long.MAX_VALUE : (long) STEPS_A_KEY * size;
    // The walk subtracts running sums that are at most a column's size of additions apart.
    walk(0, 0, Rounding.below(offset, magnitude, size + 1L), 0, 0);
    return steps >= 0 || abandoned;
  }

  /**
   * @param least the members' least costs in this region
   * @param exact the members' pairs and least errors, less their prices
   */
  private void walk(int depth, int from, double least, double exact, double surcharges) {
    int left = size - depth;
    if (left == 0) {
      price(surcharges);
      return;
    }
    if (byPairs && exact + surcharges + pairBound(depth, from) + bonusBound(from, left) >= target) {
      return;
    }
    int end = depth < forced ? depth + 1 : keys.length - left + 1;
    for (int i = from; i < end && --steps >= 0 && spend(1); i++) {
      if (least + surcharges + costBefore[i + left] - costBefore[i] + bonusBound(i, left)
          >= target) {
        return;
      }
      int key = keys[i];
      if (instance.isFirstOfKind(key) || inside[key - 1]) {
        members[depth] = key;
        inside[key] = true;
        double surcharge = prices.count(key, held);
        if (surcharge < Double.POSITIVE_INFINITY) {
          walk(
              depth + 1,
              i + 1,
              least + costs[i],
              byPairs ? exact + meanCosts[i] + pairsWith(key, depth) : 0,
              surcharges + surcharge);
        }
        prices.uncount(key, held);
        inside[key] = false;
      }
    }
  }

  private double pairsWith(int key, int depth) {
    double sum = 0;
    for (int i = 0; i < depth; i++) {
      sum += instance.pairCost[key][members[i]];
    }
    return sum;
  }

  /** The least that the keys still to come can add, counting their pairs with the members. */
  private double pairBound(int depth, int from) {
    int left = size - depth;
    for (int i = from; i < keys.length; i++) {
      scratch[i] = meanCosts[i] + pairsWith(keys[i], depth) + nearest[keys[i]][left - 1];
    }
    Arrays.sort(scratch, from, keys.length);
    spend(keys.length - from);
    return Arrays.stream(scratch, from, from + left).sum();
  }

  /** The most that bonuses not yet earned can take off. */
  private double bonusBound(int from, int left) {
    double sum = 0;
    for (int b = 0; b < bonusRules.length; b++) {
      int missing = prices.rules.get(bonusRules[b]).quorum() - held[bonusRules[b]];
      int[] at = positions[b];
      if (missing > 0 && missing <= Math.min(left, at.length) && at[at.length - missing] >= from) {
        sum += prices.surcharge[bonusRules[b]];
      }
    }
    return sum;
  }

  private void price(double surcharges) {
    double cost = instance.errorCost(members, size);
    double value = surcharges;
    for (int i = 0; i < size; i++) {
      cost += instance.dimensions == 0 ? 0 : pairsWith(members[i], i);
      value -= prices.key[members[i]];
    }
    if (cost + value < target) {
      target = cost + value;
      found.add(instance.column(members));
      work = thorough ? work : Math.min(work, WORK_AFTER_A_FIND);
      nextCheck = Math.min(nextCheck, work);
    }
  }
}
