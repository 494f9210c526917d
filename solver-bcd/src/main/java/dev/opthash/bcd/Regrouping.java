package dev.opthash.bcd;

import dev.opthash.bounds.internal.keys.Partition;
import dev.opthash.bounds.internal.keys.SortedKeys;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Moves many keys of a bucket at once, which priced bits need. Bits are concave in a bucket's size,
 * so the first key to leave saves the least, and the first to open a bucket pays the most. Single
 * moves therefore stop with too many buckets or too few.
 *
 * <p>Each bucket's keys are lined up between two far members. They are moved one by one from either
 * end into the next best bucket, or into an empty one, and the cheapest point on the way is kept.
 * That shifts a boundary, merges two buckets, or splits one. A bucket is also dissolved, if that
 * pays.
 */
final class Regrouping {
  private final PricedPartition partition;
  private final SortedKeys keys;
  private final BooleanSupplier stop;

  Regrouping(PricedPartition partition, BooleanSupplier stop) {
    this.partition = partition;
    this.stop = stop;
    keys = partition.keys;
  }

  /** Tries each bucket once, and says whether that gained more than a negligible share. */
  boolean sweep(double negligible) {
    double before = partition.cost();
    for (int bucket : partition.inUse()) {
      if (stop.getAsBoolean()) {
        return false;
      }
      int[] line = lineUp(bucket);
      int[] reversed =
          IntStream.range(0, line.length).map(i -> line[line.length - 1 - i]).toArray();
      // Descent has tried all that a single key can do.
      if (line.length > 1
          && !shift(line, partition.cheapestInUse(line[0]))
          && !shift(reversed, partition.cheapestInUse(reversed[0]))
          && !shift(line, partition.empty())) {
        dissolve(line);
      }
    }
    return before - partition.cost() > negligible * Math.abs(before);
  }

  private int[] lineUp(int bucket) {
    int[] members = partition.members(bucket);
    if (keys.dimensions == 0 || members.length == 0) {
      return members;
    }
    int last = farthest(members, members[0]);
    int first = farthest(members, last);
    return IntStream.of(members)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                key ->
                    keys.distance(key, first, members.length)
                        - keys.distance(key, last, members.length)))
        .mapToInt(key -> key)
        .toArray();
  }

  private int farthest(int[] members, int seed) {
    return IntStream.of(members)
        .boxed()
        .max(Comparator.comparingDouble(key -> keys.distance(key, seed, members.length)))
        .orElseThrow();
  }

  /** Moves the best number of a line's first keys to a bucket, and says whether that was any. */
  private boolean shift(int[] line, int to) {
    if (to < 0) {
      return false;
    }
    int from = partition.bucketOf(line[0]);
    double least = (partition.cost(from) + partition.cost(to)) * (1 - Partition.LEAST_GAIN);
    int best = 0;
    int moved = 0;
    while (moved < line.length && !isStopped(moved)) {
      partition.move(line[moved++], to);
      double cost = partition.cost(from) + partition.cost(to);
      if (cost < least) {
        least = cost;
        best = moved;
      }
    }
    takeBack(line, best, moved, from);
    return best > 0;
  }

  /**
   * Gives each of a bucket's keys to its next best bucket, and takes them back unless that pays.
   */
  private void dissolve(int[] members) {
    int from = partition.bucketOf(members[0]);
    double gain = partition.cost(from) * (1 - Partition.LEAST_GAIN);
    int moved = 0;
    for (; moved < members.length && gain > 0 && !isStopped(moved); moved++) {
      int to = partition.cheapestInUse(members[moved]);
      if (to < 0) {
        break;
      }
      gain += partition.cost(to);
      partition.move(members[moved], to);
      gain -= partition.cost(to);
    }
    if (moved < members.length || gain <= 0) {
      takeBack(members, 0, moved, from);
    }
  }

  /** Returns the keys at [first, end) of a line to their bucket. */
  private void takeBack(int[] line, int first, int end, int bucket) {
    while (end > first && !isStopped(end)) {
      partition.move(line[--end], bucket);
    }
    if (end > first) {
      // In a huge bucket the remaining moves could take seconds, and there is no time left.
      int[] assignment = partition.assignment();
      IntStream.range(first, end).forEach(at -> assignment[line[at]] = bucket);
      partition.reset(assignment);
    }
  }

  private boolean isStopped(int moved) {
    return (moved & 255) == 255 && stop.getAsBoolean();
  }
}
