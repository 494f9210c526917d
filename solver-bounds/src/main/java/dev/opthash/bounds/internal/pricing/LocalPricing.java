package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.keys.Selection;
import java.util.Arrays;

/**
 * Heuristic pricing: from a given bucket, adds and removes keys for as long as its reduced cost
 * falls. It prices each change alone and tries all that pay at once. If together they do not pay,
 * it tries the better half, and so on down to one key. For one thread.
 */
public final class LocalPricing {
  /** A class is watched if it would cost the first bucket less than this many times its price. */
  private static final double NEAR = 1.5;

  /** A longer descent would be wasted, as the prices change and the next goes on from here. */
  private static final int MOST_STEPS = 8;

  private final KeyClasses keys;
  private final BucketStatistics statistics;
  private final double[] costs;

  // The watched classes, with the copies that the bucket holds and those that a trial holds.
  private final int[] near;
  private final int[] held;
  private final int[] tried;
  private int nearCount;

  /** Changes that pay, each with its gain in the high bits, and in the low bits its place. */
  private final long[] moves;

  private long work;

  public LocalPricing(KeyClasses keys) {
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
    for (int member = 0; member < keys.size; member++) {
      costs[member] =
          keys.lambda * Math.abs((double) (keys.counts[member] - keys.counts[seed]))
              + keys.pairWeight * size * keys.squaredDistance(member, seed)
              - duals.prices[member];
    }
    double dearest = Selection.select(costs.clone(), keys.size, Math.min(size, keys.size) - 1);
    for (int member = 0; member < keys.size; member++) {
      if (costs[member] <= dearest && (costs[member] < 0 || member == seed)) {
        statistics.append(member, Math.min(size, keys.copies[member]));
      }
    }
    work += 2L * keys.size;
    return statistics.finish();
  }

  /** A bucket whose reduced cost is no higher than the start's. */
  public Bucket descend(Bucket start, Duals duals) {
    statistics.load(start);
    watch(start, duals);
    Bucket bucket = start;
    double value = duals.reducedCost(start);
    for (int step = 0; step < MOST_STEPS; step++) {
      int count = findMoves(duals);
      long changes = 0;
      for (int move = 0; move < count; move++) {
        changes += Math.abs(mostChange(moves[move]));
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

  private void watch(Bucket start, Duals duals) {
    statistics.leastCostsOfAdding(costs);
    for (int member : start.classes) {
      costs[member] = Double.NEGATIVE_INFINITY;
    }
    nearCount = 0;
    for (int member = 0, at = 0; member < keys.size; member++) {
      double limit = NEAR * duals.mostWorth[member];
      if (costs[member] < limit && costs[member] + statistics.leastErrorOfAdding(member) < limit) {
        boolean inside = at < start.classes.length && start.classes[at] == member;
        held[nearCount] = inside ? start.copies[at++] : 0;
        near[nearCount++] = member;
      }
    }
    work += keys.size / 4 + 20;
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

  /** The cost of the rows that name this copy and are {@code missing} keys short of a quorum. */
  private static double rowChange(
      Duals duals, int[] heldOfRows, int member, int copy, int missing) {
    int[] mentions = duals.mentions(member);
    double sum = 0;
    for (int m = 0; m < mentions.length; m += 2) {
      int r = mentions[m];
      if (mentions[m + 1] == copy && heldOfRows[r] + missing == duals.quorums[r]) {
        sum += duals.rowCosts[r];
      }
    }
    return sum;
  }

  private static int place(long move) {
    return (int) move >>> 1;
  }

  /** The copies that a move can add, or as a negative number remove. */
  private int mostChange(long move) {
    int at = place(move);
    return (move & 1) == 1 ? keys.copies[near[at]] - held[at] : -held[at];
  }

  /** The bucket after the best moves, up to so many keys in all. */
  private Bucket trial(long changes) {
    System.arraycopy(held, 0, tried, 0, nearCount);
    long left = changes;
    for (int move = 0; left > 0; move++) {
      int change = (int) Math.max(-left, Math.min(left, mostChange(moves[move])));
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
