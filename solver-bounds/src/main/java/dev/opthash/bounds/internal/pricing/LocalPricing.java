package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.ClassTree;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.keys.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Heuristic pricing by local search. From a given bucket, it adds and removes keys for as long as
 * the reduced cost falls. Each step prices every single change, and tries all the improving ones
 * together. If together they do not improve the bucket, it tries the better half of them, and so on
 * down to one key. Not thread-safe.
 */
public final class LocalPricing {

  /**
   * A descent considers only the classes that would add less than this many times their price to
   * the first bucket. The margin over 1 allows for the bucket moving.
   */
  private static final double NEAR = 1.5;

  /** A longer descent would be wasted, as the prices change and the next goes on from here. */
  private static final int MAX_STEPS = 8;

  private final KeyClasses keys;
  private final BucketStatistics statistics;
  private final ClassTree tree;
  private final double[] costs;
  private final int[] inReach;

  // The watched classes, with the copies that the bucket holds and those that a trial holds.
  private final int[] near;
  private final int[] held;
  private final int[] tried;
  private int nearCount;

  /** Changes that pay, each with its gain in the high bits, and in the low bits its place. */
  private final long[] moves;

  private long work;

  LocalPricing(KeyClasses keys, ClassTree tree) {
    this.tree = tree;
    inReach = new int[keys.size];
    this.keys = keys;
    statistics = new BucketStatistics(keys);
    costs = new double[keys.size];
    near = new int[keys.size];
    held = new int[keys.size];
    tried = new int[keys.size];
    moves = new long[keys.size];
  }

  /** The work done since this was last asked, in about the time of a visit to one class. */
  public long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  /** The bucket of about so many keys that lie nearest to one class, for their prices. */
  public Bucket around(int seed, int size, Duals duals) {
    double[] centre = new double[keys.dimensions];
    Arrays.setAll(centre, d -> keys.features[d][seed]);
    ClassTree.Reach reach =
        new ClassTree.Reach(
            0, keys.pairWeight * size, centre, keys.counts[seed], 0, keys.lambda, keys.lambda);
    int count = duals.worths(tree).within(reach, 1, inReach, costs);
    for (int at = 0; at < count; at++) {
      int member = inReach[at];
      costs[at] =
          keys.lambda * Math.abs((double) (keys.counts[member] - keys.counts[seed]))
              + keys.pairWeight * size * keys.squaredDistance(member, seed)
              - duals.prices[member];
    }
    if (count == 0) {
      statistics.append(seed, Math.min(size, keys.copies[seed]));
    } else {
      double dearest =
          Selection.select(Arrays.copyOf(costs, count), count, Math.min(size, count) - 1);
      for (int at = 0; at < count; at++) {
        statistics.append(
            inReach[at], costs[at] <= dearest ? Math.min(size, keys.copies[inReach[at]]) : 0);
      }
    }
    work += tree.workPerSearch() + 2L * count;
    return statistics.finish();
  }

  /** A bucket whose reduced cost is no higher than the start's. */
  public Bucket descend(Bucket start, Duals duals) {
    statistics.load(start);
    watch(start, duals);
    Bucket bucket = start;
    double value = duals.reducedCost(start);
    for (int step = 0; step < MAX_STEPS; step++) {
      int count = findMoves(duals);
      long changes = 0;
      for (int move = 0; move < count; move++) {
        changes += Math.abs(maxChange(moves[move]));
      }
      Bucket before = bucket;
      for (; changes > 0 && bucket.equals(before); changes /= 2) {
        Bucket trial = trial(changes);
        double trialValue = duals.reducedCost(trial);
        if (trialValue < value && trial.size > 0) {
          bucket = trial;
          value = trialValue;
          System.arraycopy(tried, 0, held, 0, nearCount);
        }
      }
      if (bucket.equals(before)) {
        break;
      }
    }
    return bucket;
  }

  /**
   * The buckets that differ from this one by a key more, a key fewer or both, and whose reduced
   * costs, without the rows, are below a limit.
   */
  List<Bucket> neighbours(Bucket start, Duals duals, double limit) {
    statistics.load(start);
    watch(start, duals);
    List<Bucket> found = new ArrayList<>();
    for (int out = -1; out < nearCount; out++) {
      if (out >= 0 && held[out] == 0) {
        continue;
      }
      Bucket rest = changed(out, -1);
      if (rest.size == 0) {
        continue;
      }
      double slack = limit - duals.reducedCost(rest);
      if (out >= 0 && slack > 0) {
        found.add(rest);
      }
      int count = 0;
      for (int in = 0; in < nearCount; in++) {
        double worth = duals.prices[near[in]] + slack;
        if (in != out
            && held[in] < keys.copies[near[in]]
            && statistics.costOfAdding(near[in], worth) < worth) {
          tried[count++] = in;
        }
      }
      for (int at = 0; at < count; at++) {
        found.add(changed(out, tried[at]));
      }
    }
    return found;
  }

  /** The held keys, less one at a place and with one more at another. A place of −1 is none. */
  private Bucket changed(int out, int in) {
    for (int at = 0; at < nearCount; at++) {
      statistics.append(near[at], held[at] - (at == out ? 1 : 0) + (at == in ? 1 : 0));
    }
    return statistics.finish();
  }

  /** Watches the start's classes and those within its reach. */
  private void watch(Bucket start, Duals duals) {
    int count = duals.worths(tree).within(statistics.reach(), NEAR, inReach, costs);
    nearCount = 0;
    for (int found = 0, own = 0; found < count || own < start.classes.length; ) {
      boolean inside =
          own < start.classes.length && (found == count || start.classes[own] <= inReach[found]);
      int member = inside ? start.classes[own] : inReach[found];
      held[nearCount] = inside ? start.copies[own++] : 0;
      near[nearCount++] = member;
      found += found < count && inReach[found] == member ? 1 : 0;
    }
    work += tree.workPerSearch();
  }

  /** Sorts the changes that pay, the best first, and returns their number. */
  private int findMoves(Duals duals) {
    int[] heldOfRows = duals.held(near, held, nearCount);
    int count = 0;
    for (int at = 0; at < nearCount; at++) {
      int member = near[at];
      double adding = 0;
      double removing = 0;
      if (held[at] < keys.copies[member]) {
        double worth = duals.prices[member] - rowChange(duals, heldOfRows, member, held[at] + 1, 1);
        adding = worth - statistics.costOfAdding(member, worth);
      }
      if (held[at] > 0) {
        removing =
            statistics.savingOfRemoving(member)
                - duals.prices[member]
                + rowChange(duals, heldOfRows, member, held[at], 0);
      }
      if (adding > 0 || removing > 0) {
        long gain = Double.doubleToRawLongBits(Math.max(adding, removing));
        moves[count++] =
            (-gain & 0xFFFF_FFFF_0000_0000L) | (long) at << 1 | (adding > removing ? 1 : 0);
      }
    }
    Arrays.sort(moves, 0, count);
    work += 2L * nearCount + 20;
    return count;
  }

  /** The cost of the rows that name this copy and are {@code missing} keys short of counting. */
  private static double rowChange(
      Duals duals, int[] heldOfRows, int member, int copy, int missing) {
    int[] mentions = duals.mentions(member);
    double sum = 0;
    for (int m = 0; m < mentions.length; m += 2) {
      int r = mentions[m];
      if (mentions[m + 1] == copy && heldOfRows[r] + missing == duals.cardinalities[r]) {
        sum += duals.rowCosts[r];
      }
    }
    return sum;
  }

  private static int place(long move) {
    return (int) move >>> 1;
  }

  /** The copies that a move can add, or as a negative number remove. */
  private int maxChange(long move) {
    int at = place(move);
    return (move & 1) == 1 ? keys.copies[near[at]] - held[at] : -held[at];
  }

  /** The bucket after the best moves, up to so many keys in all. */
  private Bucket trial(long changes) {
    System.arraycopy(held, 0, tried, 0, nearCount);
    long left = changes;
    for (int move = 0; left > 0; move++) {
      int change = (int) Math.max(-left, Math.min(left, maxChange(moves[move])));
      tried[place(moves[move])] += change;
      left -= Math.abs(change);
    }
    for (int at = 0; at < nearCount; at++) {
      if (tried[at] > 0) {
        statistics.append(near[at], tried[at]);
      }
    }
    work += nearCount + 20;
    return statistics.finish();
  }
}
