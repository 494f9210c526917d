package dev.opthash.colgen;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;

/** Heuristic pricing: from a given column, adds or drops the best key for as long as that pays. */
final class LocalPricing {
  private final Instance instance;
  private final Prices prices;
  private final double bonuses;
  private final int[] members;
  private final int[] taken;
  private final int[] held;

  /** What each kind's pairs with the members cost. */
  private final double[] pairs;

  private int size;

  LocalPricing(Instance instance, Prices prices) {
    this.instance = instance;
    this.prices = prices;
    bonuses = DoubleStream.of(prices.surcharge).map(surcharge -> Math.min(0, surcharge)).sum();
    members = new int[instance.keys];
    taken = new int[instance.kinds];
    held = new int[prices.surcharge.length];
    pairs = new double[instance.kinds];
  }

  /** A step must gain more than {@code epsilon}. */
  Column descend(Column start, double epsilon, BooleanSupplier stop) {
    size = 0;
    Arrays.fill(taken, 0);
    Arrays.fill(held, 0);
    Arrays.fill(pairs, 0);
    for (int key : start.keys) {
      toggle(key, 1);
    }
    for (int steps = 0; steps < 2 * instance.keys && !stop.getAsBoolean() && step(epsilon); ) {
      steps++;
    }
    return instance.column(Arrays.copyOf(members, size));
  }

  private boolean step(double epsilon) {
    double error = instance.errorCost(members, size);
    double least = -epsilon;
    int best = -1;
    int direction = 0;
    for (int kind = 0; kind < instance.kinds; kind++) {
      int next = instance.firstKey[kind] + taken[kind];
      // A new key never lowers the error, so most need no closer look.
      if (taken[kind] < instance.copies(kind) && pairs[kind] - prices.key[next] + bonuses < least) {
        members[size] = next;
        double change =
            pairs[kind]
                - prices.key[next]
                + instance.errorCost(members, size + 1)
                - error
                + prices.count(next, held);
        prices.uncount(next, held);
        if (change < least) {
          least = change;
          best = next;
          direction = 1;
        }
      }
      if (taken[kind] > 0 && size > 1) {
        int last = next - 1;
        moveToEnd(last);
        double change =
            prices.key[last]
                - pairs[kind]
                + instance.errorCost(members, size - 1)
                - error
                - prices.uncount(last, held);
        prices.count(last, held);
        if (change < least) {
          least = change;
          best = last;
          direction = -1;
        }
      }
    }
    if (best >= 0) {
      toggle(best, direction);
    }
    return best >= 0;
  }

  private void moveToEnd(int key) {
    int at = 0;
    while (members[at] != key) {
      at++;
    }
    members[at] = members[size - 1];
    members[size - 1] = key;
  }

  private void toggle(int key, int direction) {
    if (direction > 0) {
      members[size] = key;
      prices.count(key, held);
    } else {
      moveToEnd(key);
      prices.uncount(key, held);
    }
    size += direction;
    taken[instance.kindOf[key]] += direction;
    double[] costs = instance.pairCost[key];
    for (int kind = 0; kind < instance.kinds; kind++) {
      pairs[kind] += direction * costs[instance.firstKey[kind]];
    }
  }
}
