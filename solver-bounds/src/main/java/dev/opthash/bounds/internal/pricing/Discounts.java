package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import java.util.ArrayList;
import java.util.List;

/**
 * Amounts δ(k) ≥ 0 to take off the prices of some keys. The bound of {@link Duals} loses b times
 * the least reduced cost, even if only one bucket is that low. Lowering the prices of that bucket's
 * keys raises its reduced cost, and the bound then loses the amount only once.
 *
 * <p>A lower price never lowers a reduced cost. So what was proved under some discounts still holds
 * under larger ones, and the results of parallel searches can be joined by taking the largest
 * discount for each key. Once every bucket S has v(S) + Σ a(k, S) · δ(k) ≥ r, the prices π − δ give
 * the bound of {@link Duals} with r as the least reduced cost. Not thread-safe.
 */
public final class Discounts {
  private final KeyClasses keys;
  private final double[] amounts;

  /** The classes that have a discount. */
  private final List<Integer> discounted = new ArrayList<>();

  public Discounts(KeyClasses keys) {
    this.keys = keys;
    amounts = new double[keys.size];
  }

  double of(int member) {
    return amounts[member];
  }

  boolean isEmpty() {
    return discounted.isEmpty();
  }

  /** By how much they raise a bucket's reduced cost. */
  public double of(Bucket bucket) {
    double sum = 0;
    for (int at = 0; at < bucket.classes.length; at++) {
      sum += bucket.copies[at] * amounts[bucket.classes[at]];
    }
    return sum;
  }

  /** What they take off the bound. */
  public double total() {
    return discounted.stream().mapToDouble(member -> keys.copies[member] * amounts[member]).sum();
  }

  /**
   * Raises a bucket's reduced cost by so much, if that is above 0. A discount is paid for every key
   * of a class, so most goes to the classes of which the bucket holds the largest share.
   */
  public void raise(Bucket bucket, double rise) {
    double shares = 0;
    for (int at = 0; at < bucket.classes.length; at++) {
      shares += bucket.copies[at] * share(bucket, at);
    }
    for (int at = 0; at < bucket.classes.length; at++) {
      raiseTo(bucket.classes[at], amounts[bucket.classes[at]] + rise * share(bucket, at) / shares);
    }
  }

  private double share(Bucket bucket, int at) {
    double held = (double) bucket.copies[at] / keys.copies[bucket.classes[at]];
    return held * held * held;
  }

  private void raiseTo(int member, double amount) {
    if (amount > amounts[member]) {
      if (amounts[member] == 0) {
        discounted.add(member);
      }
      amounts[member] = amount;
    }
  }

  /** Takes the larger of each discount and the other's. */
  void join(Discounts other) {
    other.discounted.forEach(member -> raiseTo(member, other.amounts[member]));
  }

  void clear() {
    discounted.forEach(member -> amounts[member] = 0);
    discounted.clear();
  }

  /** A copy that takes space only for the classes that have a discount. */
  Snapshot snapshot() {
    int[] members = discounted.stream().mapToInt(member -> member).toArray();
    return new Snapshot(
        members, discounted.stream().mapToDouble(member -> amounts[member]).toArray());
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Snapshot(int[] members, double[] amounts) {}

  void join(Snapshot other) {
    for (int at = 0; at < other.members.length; at++) {
      raiseTo(other.members[at], other.amounts[at]);
    }
  }
}
