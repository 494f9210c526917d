package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Algorithm 1 of Bertsimas and Digalakis: each key in random order moves to the bucket that costs
 * least.
 */
final class Descent {

  private final Partition partition;
  private final SplittableRandom random;
  private final BooleanSupplier stop;
  private final int[] order;

  /** Without features, keys of one count in one bucket are alike: if one stays, all do. */
  private final long[] stayed;

  private long moves = 1;
  private long sweepsDone;

  Descent(Partition partition, SplittableRandom random, BooleanSupplier stop) {
    this.partition = partition;
    this.random = random;
    this.stop = stop;
    order = IntStream.range(0, partition.keys.size).toArray();
    stayed = new long[partition.keys.dimensions == 0 ? partition.keys.levels : 0];
  }

  /** Sweeps until one gains a negligible share, and says whether that was within the limit. */
  boolean run(int sweeps, double negligible) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double before = partition.cost();
      sweep();
      if (before - partition.cost() <= negligible * Math.abs(before) || stop.getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  long sweeps() {
    return sweepsDone;
  }

  void sweep() {
    sweepsDone++;
    moves++;
    for (int i = order.length - 1; i >= 0; i--) {
      if ((i & 255) == 255 && stop.getAsBoolean()) {
        return;
      }
      int pick = random.nextInt(i + 1);
      int key = order[pick];
      order[pick] = order[i];
      order[i] = key;
      visit(key);
    }
  }

  private void visit(int key) {
    long state = moves * partition.keys.buckets + partition.bucketOf(key);
    if (stayed.length > 0 && stayed[partition.keys.level[key]] == state) {
      return;
    }
    int target = partition.cheapestOther(key, partition.worthMoving(key));
    if (target >= 0) {
      partition.move(key, target);
      moves++;
    } else if (stayed.length > 0) {
      stayed[partition.keys.level[key]] = state;
    }
  }
}
