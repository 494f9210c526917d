package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.internal.Blueprint;
import dev.opthash.sketch.internal.HashedSketch;
import dev.opthash.sketch.internal.SketchBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds an empty sketch from its planned sizes, its keys and their buckets. */
final class Assembly {
  private Assembly() {}

  /**
   * Stores the first of {@code chosen} as the shape says, and gives the bytes left to other keys.
   * The solver may have used fewer buckets than were planned, which frees some.
   *
   * @param sharedBuckets the bucket of each stored key after those with their own counter
   */
  static HashedSketch of(
      SketchBuilder builder,
      Blueprint shape,
      long bytes,
      KeyCounts keys,
      int[] chosen,
      int[] sharedBuckets) {
    int own = shape.ownKeys();
    int used = IntStream.of(sharedBuckets).max().orElse(-1) + 1;
    return builder.build(
        shape.withTable(own, shape.sharedKeys(), used).filling(bytes),
        keys.hashesOf(Arrays.copyOf(chosen, own)),
        keys.hashesOf(Arrays.copyOfRange(chosen, own, own + shape.sharedKeys())),
        sharedBuckets);
  }
}
