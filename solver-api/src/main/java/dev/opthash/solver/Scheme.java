package dev.opthash.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An assignment of keys to buckets, which is what a solver returns. It also holds the counts that
 * it was learned from. Immutable.
 *
 * <p>Buckets are numbered from 0 in order of their first key. So no bucket is empty, and two
 * schemes that group the keys alike are equal.
 */
public final class Scheme {
  private final long[] counts;
  private final int[] assignment;
  private final int buckets;

  private Scheme(long[] counts, int[] assignment, int buckets) {
    this.counts = counts;
    this.assignment = assignment;
    this.buckets = buckets;
  }

  /**
   * The scheme in which keys with the same number in {@code assignment} share a bucket.
   *
   * @throws IllegalArgumentException if the arrays are empty, differ in length or hold a negative
   */
  public static Scheme of(long[] counts, int[] assignment) {
    checkCounts(counts);
    return sharing(counts.clone(), assignment);
  }

  static Scheme sharing(long[] counts, int[] assignment) {
    if (counts.length != assignment.length) {
      throw new IllegalArgumentException(
          "there are " + counts.length + " keys but " + assignment.length + " bucket numbers");
    }
    int[] renumbered = new int[assignment.length];
    int[] small = new int[assignment.length];
    Map<Integer, Integer> large = new HashMap<>();
    int used = 0;
    for (int key = 0; key < assignment.length; key++) {
      int given = assignment[key];
      if (given < 0) {
        throw new IllegalArgumentException("key " + key + " has the negative bucket " + given);
      }
      int position = given < small.length ? small[given] : large.getOrDefault(given, 0);
      if (position == 0) {
        position = ++used;
        if (given < small.length) {
          small[given] = position;
        } else {
          large.put(given, position);
        }
      }
      renumbered[key] = position - 1;
    }
    return new Scheme(counts, renumbered, used);
  }

  static void checkCounts(long[] counts) {
    if (counts.length == 0) {
      throw new IllegalArgumentException("there are no keys");
    }
    for (int key = 0; key < counts.length; key++) {
      if (counts[key] < 0) {
        throw new IllegalArgumentException("key " + key + " has the negative count " + counts[key]);
      }
    }
  }

  /** The number of keys. */
  public int size() {
    return assignment.length;
  }

  /** The number of buckets in use. */
  public int buckets() {
    return buckets;
  }

  /**
   * The bucket of one key.
   *
   * @throws IndexOutOfBoundsException if there is no such key
   */
  public int bucketOf(int key) {
    return assignment[key];
  }

  /**
   * The count that one key had in the prefix.
   *
   * @throws IndexOutOfBoundsException if there is no such key
   */
  public long count(int key) {
    return counts[key];
  }

  /** A copy of every key's bucket. */
  public int[] assignment() {
    return assignment.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scheme that
        && Arrays.equals(assignment, that.assignment)
        && Arrays.equals(counts, that.counts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(assignment) + Arrays.hashCode(counts);
  }

  @Override
  public String toString() {
    return size() <= 64
        ? "Scheme" + Arrays.toString(assignment)
        : "Scheme[keys=" + size() + ", buckets=" + buckets + "]";
  }
}
