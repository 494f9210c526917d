package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A few buckets that lie near each other, among which keys are moved on trial. The moves are
 * recorded, so they can be undone. A descent looks only at these buckets, so its time does not grow
 * with b.
 */
final class Neighbourhood {

  /** The most buckets in a neighbourhood. A set of them is stored as the bits of one long. */
  static final int MAX_SIZE = Long.SIZE;

  /** Keeps one slow descent from using the work of many kicks. */
  private static final int MAX_PASSES = 50;

  /** The work between two looks at the clock, which is a few milliseconds. */
  private static final int WORK_PER_LOOK = 100_000;

  /**
   * A move updates the statistics of two buckets, and counts as pricing a key against this many.
   */
  private static final int WORK_PER_MOVE = 20;

  private final Partition partition;
  private final BooleanSupplier stop;
  private final double[] distances;
  private final int[] buckets = new int[MAX_SIZE];
  private int size;

  /** Where each of the partition's buckets stands in {@link #buckets}, or −1. */
  private final int[] place;

  /**
   * For each bucket, the others with which its keys have not been compared since either changed.
   */
  private final long[] pending = new long[MAX_SIZE];

  /** The buckets that have changed since {@link #pending} was brought up to date. */
  private long changed;

  private double costBefore;

  /**
   * A descent is given up once it would need more than this many passes, each gaining as much as
   * the last, to reach its target. The number is higher for large buckets, whose gains fall off
   * slowly from pass to pass.
   */
  private final double patience;

  /** Pairs of a key and the bucket that it left. */
  private int[] journal = new int[64];

  private int journalLength;
  private long work;
  private long nextLook;
  private boolean stopped;

  Neighbourhood(Partition partition, BooleanSupplier stop) {
    this.stop = stop;
    this.partition = partition;
    distances = new double[partition.keys.buckets];
    place = new int[partition.keys.buckets];
    Arrays.fill(place, -1);
    patience = 2 + Math.sqrt((double) partition.keys.size / partition.used());
  }

  /** Keeps the moves so far, and starts again with no buckets. */
  void clear() {
    for (int at = 0; at < size; at++) {
      place[buckets[at]] = -1;
      pending[at] = 0;
    }
    size = 0;
    changed = 0;
    costBefore = 0;
    journalLength = 0;
  }

  void add(int bucket) {
    if (place[bucket] < 0) {
      place[bucket] = size;
      buckets[size++] = bucket;
      costBefore += partition.cost(bucket);
    }
  }

  /** Adds the key's bucket, and then so many of the others in use, the nearest to the key first. */
  void addAround(int key, int others) {
    add(partition.bucketOf(key));
    partition.distancesToKey(key, distances);
    work += 1 + distances.length / 4;
    int first = size;
    int end = first;
    int limit = first + others;
    double worst = Double.POSITIVE_INFINITY;
    for (int bucket = 0; bucket < distances.length; bucket++) {
      double distance = distances[bucket];
      if (distance < worst && place[bucket] < 0) {
        int at = end < limit ? end++ : end - 1;
        for (; at > first && distances[buckets[at - 1]] > distance; at--) {
          buckets[at] = buckets[at - 1];
        }
        buckets[at] = bucket;
        worst = end < limit ? worst : distances[buckets[end - 1]];
      }
    }
    while (size < end) {
      add(buckets[size]);
    }
  }

  int size() {
    return size;
  }

  int bucket(int at) {
    return buckets[at];
  }

  /** The number of times that a key was priced against a bucket, or the like of that. */
  long work() {
    return work;
  }

  /** Whether the search was told to stop. It asks only now and then. */
  boolean isStopped() {
    if (work >= nextLook && !stopped) {
      nextLook = work + WORK_PER_LOOK;
      stopped = stop.getAsBoolean();
    }
    return stopped;
  }

  /** By how much the moves have raised the objective. */
  double rise() {
    double cost = 0;
    for (int at = 0; at < size; at++) {
      cost += partition.cost(buckets[at]);
    }
    return cost - costBefore;
  }

  void move(int key, int to) {
    int from = partition.bucketOf(key);
    if (journalLength == journal.length) {
      journal = Arrays.copyOf(journal, 2 * journalLength);
    }
    journal[journalLength++] = key;
    journal[journalLength++] = from;
    changed |= 1L << place[from] | 1L << place[to];
    partition.move(key, to);
    work += WORK_PER_MOVE;
  }

  void undo() {
    for (; journalLength > 0; journalLength -= 2) {
      partition.move(journal[journalLength - 2], journal[journalLength - 1]);
    }
  }

  /** The other bucket in use that takes the key most cheaply, or −1 if there is none. */
  int cheapestOther(int key) {
    return cheapest(
        key, inUse() & ~(1L << place[partition.bucketOf(key)]), Double.POSITIVE_INFINITY);
  }

  private long inUse() {
    long set = 0;
    for (int at = 0; at < size; at++) {
      set |= partition.size(buckets[at]) > 0 ? 1L << at : 0;
    }
    return set;
  }

  private int cheapest(int key, long candidates, double limit) {
    int best = -1;
    work += Long.bitCount(candidates) + 3;
    for (long left = candidates; left != 0; left &= left - 1) {
      int bucket = buckets[Long.numberOfTrailingZeros(left)];
      double price = partition.price(key, bucket, limit);
      if (price < limit) {
        limit = price;
        best = bucket;
      }
    }
    return best;
  }

  /**
   * Moves single keys for as long as that pays, and looks only where something has changed. It
   * opens no bucket.
   *
   * @param wanted the {@link #rise} below which the result is of use
   * @param last a bucket whose keys are tried after the others, so that they do not just return
   */
  void descend(double wanted, int last) {
    long targets = inUse();
    double rise = rise();
    for (int pass = 0; pass < MAX_PASSES && !isStopped(); pass++) {
      int moves = journalLength;
      for (int turn = 1; turn <= size; turn++) {
        visit((place[last] + turn) % size, targets);
      }
      double gain = rise - rise();
      rise -= gain;
      if (moves == journalLength || rise - wanted > patience * gain) {
        return;
      }
    }
  }

  private void visit(int at, long targets) {
    if (changed != 0) {
      for (int other = 0; other < size; other++) {
        pending[other] |= (changed >>> other & 1) != 0 ? -1 : changed;
      }
      changed = 0;
    }
    long candidates = pending[at] & targets & ~(1L << at);
    pending[at] = 0;
    int bucket = buckets[at];
    for (int member = partition.size(bucket) - 1; member >= 0 && candidates != 0; member--) {
      int key = partition.member(bucket, member);
      int to = cheapest(key, candidates, partition.worthMoving(key));
      if (to >= 0) {
        move(key, to);
      }
    }
  }
}
