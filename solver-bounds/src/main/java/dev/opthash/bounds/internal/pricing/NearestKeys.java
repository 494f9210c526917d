package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.keys.Selection;
import java.util.Arrays;

/**
 * For each class and each j, the sum of the squared distances from one of its keys to the j nearest
 * other keys. {@link FeatureCosts} uses these sums to bound small buckets. The table is left empty
 * if there are few features, or if it would take too long to build.
 */
final class NearestKeys {

  /** With fewer features, the bound by the centre is the better one. */
  private static final int MIN_FEATURES = 4;

  /** Limits the table to 2 KB for each class. */
  private static final int MAX_NEIGHBOURS = 256;

  /** The table takes n² times the features in steps, and this many take under a second. */
  private static final double MAX_WORK = 1e8;

  /** The largest bucket that it covers, or 0. */
  final int maxSize;

  private final double[][] sums;

  NearestKeys(KeyClasses keys) {
    boolean worthwhile =
        keys.dimensions >= MIN_FEATURES
            && (double) keys.size * keys.keys * keys.dimensions <= MAX_WORK;
    maxSize = worthwhile ? Math.min(keys.keys, MAX_NEIGHBOURS) : 0;
    sums = new double[worthwhile ? keys.size : 0][maxSize];
    double[] distances = new double[worthwhile ? keys.keys : 0];
    for (int member = 0; member < sums.length; member++) {
      for (int other = 0, found = 0; other < keys.size; found += keys.copies[other++]) {
        Arrays.fill(
            distances, found, found + keys.copies[other], keys.squaredDistance(member, other));
      }
      // The key itself comes first, at distance 0.
      Selection.select(distances, keys.keys, maxSize - 1);
      Arrays.sort(distances, 0, maxSize);
      for (int others = 1; others < maxSize; others++) {
        sums[member][others] = sums[member][others - 1] + distances[others];
      }
    }
  }

  /** The sum for so many others, fewer than {@link #maxSize}. */
  double distances(int member, int others) {
    return sums[member][others];
  }
}
