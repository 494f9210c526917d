package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.internal.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Brings a scheme to b buckets greedily. With too many buckets it makes the merges that cost least,
 * and with too few it makes the splits that gain most.
 */
final class Greedy {
  /**
   * An assignment with the cost of the last merge or the gain of the last split, which is about
   * what a bucket is worth. That is 0 if more buckets would not help.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Result(int[] assignment, double price) {}

  /** A bucket with the best halves that were found for it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Split(int[] members, int[] halves, double gain) {}

  /**
   * A round merges at most this share of the buckets. A larger share needs fewer rounds, but
   * chooses more of its merges by costs that are out of date.
   */
  private static final double MERGED_PER_ROUND = 0.15;

  /**
   * A split starts from two random keys and may end in a poor local optimum, so the best of several
   * is taken.
   */
  private static final int SPLIT_TRIES = 3;

  /** A larger bucket gets one try, since each try takes time in proportion to its keys. */
  private static final int MAX_KEYS_TO_RETRY = 1_000;

  /**
   * A split's descent goes on only while it is on course to raise its gain by this factor, plus the
   * gain of the best earlier try. So a first try stops when it gains little, and a later one mostly
   * gets a single pass.
   */
  private static final double SPLIT_MARGIN = 1.02;

  private final SortedKeys keys;
  private final Workers workers;
  private final SplittableRandom random;
  private final BooleanSupplier stop;

  Greedy(SortedKeys keys, Workers workers, SplittableRandom random, BooleanSupplier stop) {
    this.keys = keys;
    this.workers = workers;
    this.random = random;
    this.stop = stop;
  }

  /**
   * Merges the pairs of buckets that cost least, as Ward's method (1963) does, but many in a round.
   * If told to stop, it may leave too many.
   *
   * @param assignment with buckets numbered from 0, with no gap
   */
  Result merge(int[] assignment, double keyCost) {
    double price = 0;
    int used = Regions.used(assignment);
    while (used > keys.buckets && !stop.getAsBoolean()) {
      Regions regions = new Regions(keys, assignment, keyCost, random);
      int[] partner = new int[used];
      double[] costs = new double[used];
      workers.run(
          regions.count(), (worker, region) -> findPartners(regions, region, partner, costs));
      double[] sorted = costs.clone();
      Arrays.sort(sorted);
      int excess = used - keys.buckets;
      // A pair is cheapest for both of its buckets, so its cost comes twice. A pair across a border
      // is missed, and so only a part of the excess is merged in one round.
      int wanted = (int) Math.ceil(Math.min(MERGED_PER_ROUND * used, excess / 2.0));
      price = sorted[Math.min(used, 2 * wanted) - 1];
      keyCost = Math.max(0, price) * used / keys.size;
      int[] number = new int[used];
      int left = used;
      for (int bucket = 0, next = 0; bucket < used; bucket++) {
        if (number[bucket] == 0) {
          number[bucket] = ++next;
          boolean cheap = costs[bucket] < price || (costs[bucket] == price && used - left < wanted);
          if (cheap && left > keys.buckets && number[partner[bucket]] == 0) {
            number[partner[bucket]] = next;
            left--;
          }
        }
      }
      assignment = IntStream.of(assignment).map(bucket -> number[bucket] - 1).toArray();
      used = left;
    }
    return new Result(assignment, Math.max(0, price));
  }

  private void findPartners(Regions regions, int region, int[] partner, double[] costs) {
    if (stop.getAsBoolean()) {
      return;
    }
    Partition partition = regions.partition(region, 0);
    double[] merged = new double[partition.used()];
    for (int bucket = 0; bucket < merged.length; bucket++) {
      partition.mergeCosts(bucket, merged);
      int best = 0;
      for (int other = 1; other < merged.length; other++) {
        best = merged[other] < merged[best] ? other : best;
      }
      partner[regions.bucket(region, bucket)] = regions.bucket(region, best);
      costs[regions.bucket(region, bucket)] = merged[best];
    }
  }

  /** Splits the bucket that gains most, again and again, as bisecting k-means does. */
  Result split(int[] assignment) {
    PriorityQueue<Split> splits =
        new PriorityQueue<>(Comparator.comparingDouble(split -> -split.gain));
    for (int[] members : group(IntStream.range(0, keys.size).toArray(), assignment)) {
      if (members.length > 0) {
        splits.add(bestSplit(members));
      }
    }
    while (splits.size() < keys.buckets && splits.element().gain > 0 && !stop.getAsBoolean()) {
      Split split = splits.remove();
      for (int[] half : group(split.members, split.halves)) {
        splits.add(bestSplit(half));
      }
    }
    int[] result = new int[keys.size];
    int bucket = 0;
    for (Split split : splits) {
      for (int key : split.members) {
        result[key] = bucket;
      }
      bucket++;
    }
    return new Result(result, splits.element().gain);
  }

  /** The members of each group, in their order. */
  static int[][] group(int[] members, int[] groups) {
    int[] sizes = new int[Regions.used(groups)];
    for (int group : groups) {
      sizes[group]++;
    }
    int[][] grouped = new int[sizes.length][];
    Arrays.setAll(grouped, group -> new int[sizes[group]]);
    for (int at = members.length - 1; at >= 0; at--) {
      grouped[groups[at]][--sizes[groups[at]]] = members[at];
    }
    return grouped;
  }

  private Split bestSplit(int[] members) {
    Split best = new Split(members, new int[0], 0);
    if (members.length == 1 || stop.getAsBoolean()) {
      return best;
    }
    Partition partition = PricedPartition.of(keys.subset(members, 2), new int[members.length]);
    Neighbourhood near = new Neighbourhood(partition, stop);
    for (int tries = members.length > MAX_KEYS_TO_RETRY ? 1 : SPLIT_TRIES; tries > 0; tries--) {
      near.clear();
      near.add(0);
      new Kicks(partition, near, random).open(0);
      near.descend(SPLIT_MARGIN * near.rise() - best.gain, 0);
      if (partition.used() == 2 && -near.rise() > best.gain) {
        best = new Split(members, partition.assignment(), -near.rise());
      }
      if (tries > 1) {
        near.undo();
      }
    }
    return best;
  }
}
