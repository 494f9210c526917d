package dev.opthash.colgen;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A possible bucket, with its true cost. {@link Instance#column} makes them. */
final class Column {
  /** Rising. */
  final int[] keys;

  final double cost;

  Column(int[] keys, double cost) {
    this.keys = keys;
    this.cost = cost;
  }

  boolean holds(int key) {
    return Arrays.binarySearch(keys, key) >= 0;
  }

  int[] with(int key) {
    int[] more = Arrays.copyOf(keys, keys.length + 1);
    more[keys.length] = key;
    return more;
  }

  int[] without(int position) {
    int[] fewer = Arrays.copyOf(keys, keys.length - 1);
    System.arraycopy(keys, position + 1, fewer, position, fewer.length - position);
    return fewer;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column that && Arrays.equals(keys, that.keys);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(keys);
  }
}
