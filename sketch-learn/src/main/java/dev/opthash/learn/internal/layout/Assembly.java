package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Provenance;
import dev.opthash.sketch.internal.counting.Shape;
import dev.opthash.sketch.internal.table.StoredKeys;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds a layout from its planned sizes, its keys and their buckets. */
final class Assembly {
  private Assembly() {}

  /**
   * Stores the first of {@code chosen} as the shape says, and gives the bytes left to other keys.
   * The solver may have used fewer buckets than were planned, which frees some.
   *
   * @param sharedBuckets the bucket of each stored key after those with their own counter
   */
  static Layout of(
      Provenance provenance,
      Shape shape,
      long bytes,
      KeyCounts keys,
      int[] chosen,
      int[] sharedBuckets) {
    int own = shape.ownKeys();
    int used = IntStream.of(sharedBuckets).max().orElse(-1) + 1;
    return Layout.of(
        shape.withTable(own, shape.sharedKeys(), used).filling(bytes),
        provenance,
        new StoredKeys(
            keys.hashesOf(Arrays.copyOf(chosen, own)),
            keys.hashesOf(Arrays.copyOfRange(chosen, own, own + shape.sharedKeys())),
            sharedBuckets,
            used));
  }
}
