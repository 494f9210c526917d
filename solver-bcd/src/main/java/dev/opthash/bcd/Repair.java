package dev.opthash.bcd;

import dev.opthash.bounds.internal.keys.Partition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * Descent by moves and swaps that looks only where something changed, and can be undone. A key
 * whose own bucket is as it was needs to be priced only against the buckets that are not.
 */
final class Repair {
  /** Swaps take time in the square of the keys, and matter only in small buckets. */
  private static final int MOST_KEYS_FOR_SWAPS = 300;

  private static final int MOST_PASSES = 30;

  private final Partition partition;
  private final BooleanSupplier stop;
  private final int[] kept;
  private BitSet changed = new BitSet();

  Repair(Partition partition, BooleanSupplier stop) {
    this.partition = partition;
    this.stop = stop;
    kept = partition.assignment();
    changed.set(0, partition.keys.buckets);
  }

  void move(int key, int to) {
    if (partition.bucketOf(key) != to) {
      changed.set(partition.bucketOf(key));
      changed.set(to);
      partition.move(key, to);
    }
  }

  void descend(double negligible) {
    BitSet unswapped = new BitSet();
    for (int pass = 0; pass < MOST_PASSES && !changed.isEmpty() && !stop.getAsBoolean(); pass++) {
      BitSet dirty = changed;
      changed = new BitSet();
      unswapped.or(dirty);
      double before = partition.cost();
      movePass(dirty);
      if (before - partition.cost() <= negligible * before) {
        changed.clear();
        if (kept.length <= MOST_KEYS_FOR_SWAPS) {
          swapPass(unswapped);
          unswapped.clear();
        }
      }
    }
  }

  private void movePass(BitSet dirty) {
    int[] buckets = dirty.stream().toArray();
    for (int key = 0; key < kept.length; key++) {
      int own = partition.bucketOf(key);
      double limit = partition.worthMoving(key);
      int best = -1;
      if (dirty.get(own)) {
        best = partition.cheapestOther(key, limit);
      } else {
        for (int bucket : buckets) {
          double price = bucket == own ? limit : partition.price(key, bucket, limit);
          if (price < limit) {
            limit = price;
            best = bucket;
          }
        }
      }
      if (best >= 0) {
        move(key, best);
      }
    }
  }

  private void swapPass(BitSet dirty) {
    double least = -1e-9 * partition.cost();
    for (int key = 0; key < kept.length; key++) {
      for (int other = 0; other < kept.length && dirty.get(partition.bucketOf(key)); other++) {
        int from = partition.bucketOf(key);
        int to = partition.bucketOf(other);
        if (from != to
            && (other < key || !dirty.get(to))
            && partition.swapChange(key, other) < least) {
          move(key, to);
          move(other, from);
        }
      }
    }
  }

  /** Makes the present assignment the one that {@link #undo} returns to. */
  void keep() {
    Arrays.setAll(kept, partition::bucketOf);
    // Rounding must not build up over thousands of moves.
    partition.reset(kept);
    changed.clear();
  }

  void undo() {
    partition.reset(kept);
    changed.clear();
  }
}
