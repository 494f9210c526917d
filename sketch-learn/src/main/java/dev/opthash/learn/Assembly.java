package dev.opthash.learn;

import dev.opthash.sketch.internal.Layout;
import dev.opthash.sketch.internal.Shape;
import dev.opthash.sketch.internal.StoredKeys;
import dev.opthash.sketch.internal.Tally;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Puts a tally together from a shape, the stored keys' buckets and the prefix's counts. */
final class Assembly {
  private Assembly() {}

  /**
   * Stores the first keys of {@code ranked} as the shape says.
   *
   * @param sharedBuckets the bucket of each stored key after those with their own counter
   */
  static Layout layout(Shape shape, KeyCounts keys, int[] ranked, int[] sharedBuckets) {
    long[] hashes =
        IntStream.of(ranked)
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
    return Layout.of(shape.withSharedBuckets(used), stored);
  }

  static Tally withCounts(Layout layout, KeyCounts keys) {
    Tally tally = new Tally(layout);
    for (int key = 0; key < keys.size(); key++) {
      tally.add(keys.hashes()[key], keys.counts()[key]);
    }
    return tally;
  }
}
