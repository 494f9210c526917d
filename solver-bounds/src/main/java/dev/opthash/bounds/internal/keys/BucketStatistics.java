package dev.opthash.bounds.internal.keys;

import dev.opthash.bounds.internal.partition.MeanSet;
import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;

/**
 * Builds buckets one after another, and computes what adding or removing one key would change in
 * the last of them. Not thread-safe.
 *
 * <p>Take a bucket of c keys with the mean count m, the centre μ, and the scatter s = Σ ‖x − μ‖².
 * With w = 2(1 − λ), it costs
 *
 * <pre>λ · Σ |f − m| + w · c · s</pre>
 *
 * <p>The squared distances from any point x to the bucket's keys add up to s + c · ‖x − μ‖². So a
 * key is priced without visiting the others.
 */
public final class BucketStatistics {
  private final KeyClasses keys;
  private final MeanSet counts = new MeanSet();

  /** A member's features, and the centre as seen from there, which keeps its low digits. */
  private final double[] origin;

  private final double[] centre;
  private int[] classes = new int[16];
  private int[] copies = new int[16];
  private int appended;
  private int size;
  private double scatter;

  public BucketStatistics(KeyClasses keys) {
    this.keys = keys;
    origin = new double[keys.dimensions];
    centre = new double[keys.dimensions];
  }

  /** Puts keys into the next bucket. Classes must come in rising order. */
  public void append(int member, int number) {
    if (appended > 0 && classes[appended - 1] == member) {
      copies[appended - 1] += number;
    } else if (number > 0) {
      if (appended == classes.length) {
        classes = Arrays.copyOf(classes, 2 * appended);
        copies = Arrays.copyOf(copies, 2 * appended);
      }
      classes[appended] = member;
      copies[appended++] = number;
    }
  }

  /** The bucket of the keys that were appended, which may be none. */
  public Bucket finish() {
    int[] heldClasses = Arrays.copyOf(classes, appended);
    int[] heldCopies = Arrays.copyOf(copies, appended);
    appended = 0;
    measure(heldClasses, heldCopies);
    double cost = keys.lambda * counts.error() + keys.pairWeight * size * scatter;
    return new Bucket(heldClasses, heldCopies, size, cost);
  }

  /** Makes this the last bucket. */
  public void load(Bucket bucket) {
    measure(bucket.classes, bucket.copies);
  }

  private void measure(int[] members, int[] numbers) {
    counts.clear();
    size = 0;
    for (int at = 0; at < members.length; at++) {
      counts.append(keys.counts[members[at]], numbers[at]);
      size += numbers[at];
    }
    counts.recount();
    scatter = 0;
    for (int d = 0; d < centre.length && size > 0; d++) {
      double[] axis = keys.features[d];
      origin[d] = axis[members[0]];
      double sum = 0;
      for (int at = 0; at < members.length; at++) {
        sum += numbers[at] * (axis[members[at]] - origin[d]);
      }
      centre[d] = sum / size;
      for (int at = 0; at < members.length; at++) {
        double offset = axis[members[at]] - origin[d] - centre[d];
        scatter += numbers[at] * offset * offset;
      }
    }
  }

  /**
   * A number that a bucket's exact cost is not below. With k classes and c keys, its mean errs by k
   * roundings of its range of counts, that moves c distances, and the error is at least the range.
   * The same argument holds for the scatter.
   */
  public double certainCost(Bucket bucket) {
    long operations = 4L * bucket.size * (bucket.classes.length + 4L) + keys.dimensions;
    return Rounding.below(bucket.cost, bucket.cost, operations);
  }

  /** What a key's pairs with the last bucket's members cost. */
  private double pairCost(int member) {
    double squares = 0;
    for (int d = 0; d < centre.length; d++) {
      double offset = keys.features[d][member] - origin[d] - centre[d];
      squares += offset * offset;
    }
    return keys.pairWeight * (scatter + size * squares);
  }

  /** A quick lower bound on {@link #costOfAdding}, for any key. */
  public ClassTree.Reach reach() {
    double[] point = new double[centre.length];
    Arrays.setAll(point, d -> origin[d] + centre[d]);
    return new ClassTree.Reach(
        keys.pairWeight * scatter,
        keys.pairWeight * size,
        point,
        counts.origin(),
        counts.mean(),
        keys.lambda * counts.riseAbove(),
        keys.lambda * counts.riseBelow());
  }

  /** A quick lower bound on what one more key of this class adds to the estimation error's cost. */
  private double leastErrorOfAdding(int member) {
    return keys.lambda * counts.leastRise(keys.counts[member]);
  }

  /** What one more key of this class would add to the last bucket, or at least {@code limit}. */
  public double costOfAdding(int member, double limit) {
    double pairs = pairCost(member);
    if (pairs + leastErrorOfAdding(member) >= limit) {
      return limit;
    }
    return pairs + keys.lambda * (counts.errorAfter(keys.counts[member], 1, 0, 0) - counts.error());
  }

  /** What the last bucket would save with one key fewer of this class. */
  public double savingOfRemoving(int member) {
    return pairCost(member)
        + keys.lambda * (counts.error() - counts.errorAfter(0, 0, keys.counts[member], 1));
  }
}
