package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import java.util.SplittableRandom;

/**
 * The moves that take a partition out of a local optimum. Each changes a few buckets at random.
 *
 * <p>A move must go through {@link Neighbourhood#move}, which records it so that the {@link
 * Annealer} can undo it. It draws only from the given generator, so that a seed gives one result.
 */
final class Kicks {

  /**
   * The number of buckets around a kick that take part in its descent. More would mend more of the
   * kick's damage, and make each kick slower.
   */
  private static final int NEIGHBOURS = 9;

  /**
   * A kick's second bucket is the neighbour at the rank u³ times their number, for u uniform on [0,
   * 1). So the nearest are the likeliest.
   */
  private static final int NEARNESS_POWER = 3;

  /**
   * A bucket to split is the costliest of 1 to this many random ones. That favours costly buckets,
   * but does not pick the same one every time.
   */
  private static final int MAX_DRAWS = 4;

  private enum Move {
    /** Closes a bucket, and opens one elsewhere. */
    RELOCATE,
    /** Splits a bucket, or relocates it if all are in use. */
    SPLIT,
    /** Merges two buckets, and splits them anew. */
    REGROUP,
    /** Exchanges a key of each of two buckets. */
    SWAP,
    /** Moves a clump of keys. */
    PUSH
  }

  /** A kick draws one of these evenly, so a move that is listed twice is twice as likely. */
  private static final Move[] MOVES = {
    Move.RELOCATE, Move.SPLIT, Move.REGROUP, Move.SWAP, Move.PUSH, Move.PUSH
  };

  private final Partition partition;
  private final SortedKeys keys;
  private final Neighbourhood near;
  private final SplittableRandom random;

  Kicks(Partition partition, Neighbourhood near, SplittableRandom random) {
    this.partition = partition;
    this.near = near;
    this.random = random;
    keys = partition.keys;
  }

  /**
   * Gathers a neighbourhood around a random key, and disturbs it.
   *
   * @param priced whether buckets have a price, so that it can pay to close one for good
   * @return the bucket whose keys should be the last to move again
   */
  int kick(boolean priced) {
    int own = partition.bucket(random.nextInt(partition.used()));
    int key = anyMember(own);
    near.addAround(key, NEIGHBOURS);
    if (near.size() == 1) {
      open(own);
      return own;
    }

    int other =
        near.bucket(1 + (int) ((near.size() - 1) * Math.pow(random.nextDouble(), NEARNESS_POWER)));
    boolean full = partition.used() == keys.buckets;
    switch (MOVES[random.nextInt(MOVES.length)]) {
      case RELOCATE -> {
        if (random.nextBoolean()) {
          dissolve(own);
        } else {
          merge(own, other);
        }
        if (!priced) {
          openElsewhere();
        }
      }
      case SPLIT -> {
        if (full) {
          dissolve(own);
          openElsewhere();
        } else {
          open(own);
        }
      }
      case REGROUP -> {
        merge(other, own);
        open(own);
      }
      case SWAP -> {
        int partner = anyMember(other);
        near.move(key, other);
        near.move(partner, own);
        return own;
      }
      case PUSH -> push(key, other);
    }
    return other;
  }

  private int anyMember(int bucket) {
    return partition.member(bucket, random.nextInt(partition.size(bucket)));
  }

  /** Gives each of a bucket's keys to the other bucket that takes it most cheaply. */
  private void dissolve(int bucket) {
    while (partition.size(bucket) > 0) {
      int key = anyMember(bucket);
      near.move(key, near.cheapestOther(key));
    }
  }

  private void merge(int from, int to) {
    while (partition.size(from) > 0) {
      near.move(partition.member(from, 0), to);
    }
  }

  /** Moves a key to another bucket, with those of its own that are within a random distance. */
  private void push(int key, int to) {
    int from = partition.bucketOf(key);
    double reach = keys.distance(key, anyMember(from), partition.size(from)) * random.nextDouble();
    int size = partition.size(from);
    for (int at = size - 1; at >= 0; at--) {
      int member = partition.member(from, at);
      if (keys.distance(member, key, size) <= reach) {
        near.move(member, to);
      }
    }
  }

  /** Splits the costliest of a few buckets from anywhere. */
  private void openElsewhere() {
    int costliest = partition.bucket(random.nextInt(partition.used()));
    for (int draws = random.nextInt(MAX_DRAWS); draws > 0; draws--) {
      int bucket = partition.bucket(random.nextInt(partition.used()));
      costliest = partition.cost(bucket) > partition.cost(costliest) ? bucket : costliest;
    }
    near.addAround(anyMember(costliest), NEIGHBOURS);
    open(costliest);
  }

  /**
   * Splits a bucket, if another is empty. Each key goes to the nearer of two seeds, of which the
   * second is likely far from the first.
   */
  void open(int from) {
    int size = partition.size(from);
    if (size < 2 || partition.used() == keys.buckets) {
      return;
    }
    int to = partition.bucket(partition.used());
    near.add(to);
    int stays = anyMember(from);
    int leaves = stays;
    double sum = 0;
    for (int at = 0; at < size; at++) {
      int key = partition.member(from, at);
      double distance = keys.distance(key, stays, size) * keys.weights[key];
      sum += distance;
      leaves = random.nextDouble() * sum < distance ? key : leaves;
    }
    for (int at = size - 1; at >= 0; at--) {
      int key = partition.member(from, at);
      if (keys.distance(key, leaves, size) < keys.distance(key, stays, size)) {
        near.move(key, to);
      }
    }
  }
}
