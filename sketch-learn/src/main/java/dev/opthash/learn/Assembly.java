package dev.opthash.learn;

import dev.opthash.sketch.internal.Choice;
import dev.opthash.sketch.internal.Layout;
import dev.opthash.sketch.internal.Shape;
import dev.opthash.sketch.internal.StoredKeys;
import dev.opthash.sketch.internal.Tally;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Puts a sketch together from a shape, the stored keys' buckets and the prefix's counts. */
final class Assembly {
  private Assembly() {}

  /**
   * Stores the first of {@code chosen} as the shape says, and gives the bytes left to the rest.
   *
   * @param sharedBuckets the bucket of each stored key after those with their own counter
   */
  static Layout layout(
      Shape shape, Choice choice, long bytes, KeyCounts keys, int[] chosen, int[] sharedBuckets) {
    long[] hashes =
        IntStream.of(chosen)
            .limit((long) shape.ownKeys() + shape.sharedKeys())
            .mapToLong(key -> keys.hashes()[key])
            .toArray();
    int used = IntStream.of(sharedBuckets).max().orElse(-1) + 1;
    StoredKeys stored =
        new StoredKeys(
            Arrays.copyOf(hashes, shape.ownKeys()),
            Arrays.copyOfRange(hashes, shape.ownKeys(), hashes.length),
            sharedBuckets,
            used);
    return Layout.of(
        shape.withTable(shape.ownKeys(), shape.sharedKeys(), used).filling(bytes), choice, stored);
  }

  static Tally withCounts(Layout layout, KeyCounts keys, IntUnaryOperator groupOf) {
    Tally tally = new Tally(layout);
    for (int key = 0; key < keys.size(); key++) {
      tally.addTotal(keys.hashes()[key], keys.counts()[key], groupOf.applyAsInt(key));
    }
    tally.markPrefix();
    return tally;
  }
}
