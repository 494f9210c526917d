package dev.opthash.bounds.internal.keys;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A possible bucket with its cost, and so a column of the set-partitioning model. {@link
 * BucketStatistics} makes them. Nothing may change its arrays.
 */
public final class Bucket {
  /** The classes of which it holds any key, rising. */
  public final int[] classes;

  /** How many keys of each. */
  public final int[] copies;

  /** The number of keys in all. */
  public final int size;

  public final double cost;
  private final int hash;

  Bucket(int[] classes, int[] copies, int size, double cost) {
    this.classes = classes;
    this.copies = copies;
    this.size = size;
    this.cost = cost;
    hash = 961 * Arrays.hashCode(classes) + Arrays.hashCode(copies);
  }

  public int copiesOf(int member) {
    int at = Arrays.binarySearch(classes, member);
    return at < 0 ? 0 : copies[at];
  }

  public static double totalCost(List<Bucket> partition) {
    return partition.stream().mapToDouble(bucket -> bucket.cost).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bucket that
        && Arrays.equals(classes, that.classes)
        && Arrays.equals(copies, that.copies);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
