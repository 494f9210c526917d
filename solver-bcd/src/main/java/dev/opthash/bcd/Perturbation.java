package dev.opthash.bcd;

import dev.opthash.bounds.internal.keys.Partition;
import dev.opthash.bounds.internal.keys.SortedKeys;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Iterated local search: shake a local optimum, repair it, and keep the result if it is better. */
final class Perturbation {
  private final Partition partition;
  private final SortedKeys keys;
  private final SplittableRandom random;
  private final BooleanSupplier stop;
  private final Repair repair;
  private long shakes;

  Perturbation(Partition partition, SplittableRandom random, BooleanSupplier stop) {
    this.partition = partition;
    this.random = random;
    this.stop = stop;
    keys = partition.keys;
    repair = new Repair(partition, stop);
  }

  /** Ends after {@code patience} shakes in a row that gain no more than a negligible share. */
  void run(int patience, double negligible, double goodEnough) {
    if (patience == 0 || keys.buckets == 1) {
      return;
    }
    repair.descend(negligible);
    repair.keep();
    double best = partition.cost();
    for (int failures = 0;
        failures < patience && best > goodEnough && !stop.getAsBoolean();
        failures++) {
      do {
        shake();
      } while (random.nextInt(3) == 0);
      repair.descend(negligible);
      if (partition.cost() < best) {
        // Only a gain that survives a fresh computation counts, or rounding could go on for ever.
        partition.reset(partition.assignment());
      }
      if (partition.cost() < best) {
        failures = partition.cost() < best * (1 - negligible) ? -1 : failures;
        repair.keep();
        best = partition.cost();
      } else {
        repair.undo();
      }
    }
  }

  long shakes() {
    return shakes;
  }

  private void shake() {
    shakes++;
    int key = random.nextInt(keys.size);
    if (partition instanceof PricedPartition priced && random.nextInt(3) == 0) {
      close(priced, key, random.nextBoolean());
      return;
    }
    switch (random.nextInt(4)) {
      case 0, 1 -> {
        // Moves a bucket from where it is little needed to where it is much needed.
        int emptied = random.nextInt(keys.buckets);
        dissolve(emptied);
        split(costlyBucket(), emptied);
      }
      case 2 -> {
        int own = partition.bucketOf(key);
        int neighbour = nextBest(key);
        IntStream.of(partition.members(neighbour)).forEach(member -> repair.move(member, own));
        split(own, neighbour);
      }
      default -> {
        // Keys of one count are too alike to move one at a time, so they move together.
        int own = partition.bucketOf(key);
        int neighbour = nextBest(key);
        IntStream.of(partition.members(own))
            .filter(
                member ->
                    keys.level[member] == keys.level[key]
                        && (keys.dimensions == 0 || member == key || random.nextBoolean()))
            .forEach(member -> repair.move(member, neighbour));
      }
    }
  }

  /**
   * Gives up the key's bucket for good, by merging it with one other or dissolving it among all.
   */
  private void close(PricedPartition priced, int key, boolean merge) {
    int neighbour = priced.cheapestInUse(key);
    if (neighbour >= 0) {
      for (int member : priced.members(priced.bucketOf(key))) {
        repair.move(member, merge ? neighbour : priced.cheapestInUse(member));
      }
    }
  }

  private int nextBest(int key) {
    return partition.cheapestOther(key, Double.POSITIVE_INFINITY);
  }

  private void dissolve(int bucket) {
    for (int key : partition.members(bucket)) {
      repair.move(key, nextBest(key));
    }
  }

  /** A bucket drawn in proportion to its cost. */
  private int costlyBucket() {
    double left = random.nextDouble() * partition.cost();
    int bucket = 0;
    for (; bucket < keys.buckets - 1 && left >= partition.cost(bucket); bucket++) {
      left -= partition.cost(bucket);
    }
    return bucket;
  }

  /**
   * Gives each key to the nearer of two seeds, of which the second is likely far from the first.
   */
  private void split(int from, int to) {
    int[] members = partition.members(from);
    if (members.length < 2) {
      return;
    }
    int stays = members[random.nextInt(members.length)];
    int leaves = stays;
    double sum = 0;
    for (int key : members) {
      double distance = keys.distance(key, stays, members.length);
      sum += distance;
      leaves = random.nextDouble() * sum < distance ? key : leaves;
    }
    for (int key : members) {
      if (keys.distance(key, leaves, members.length) < keys.distance(key, stays, members.length)) {
        repair.move(key, to);
      }
    }
  }
}
