package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.keys.Selection;
import java.util.Arrays;

/**
 * For each class, the sums of the squared distances from one of its keys to the nearest others. It
 * is empty where boxes of centres do better, or where it would take too long to build.
 */
final class NearestKeys {
  private static final int LEAST_FEATURES = 4;
  private static final int MOST_NEIGHBOURS = 256;

  /** In keys squared times features. */
  private static final double MOST_WORK = 1e8;

  /** The largest bucket that it covers, or 0. */
  final int mostSize;

  private final double[][] sums;

  NearestKeys(KeyClasses keys) {
    boolean worthwhile =
        keys.dimensions >= LEAST_FEATURES
            && (double) keys.size * keys.keys * keys.dimensions <= MOST_WORK;
    mostSize = worthwhile ? Math.min(keys.keys, MOST_NEIGHBOURS) : 0;
    sums = new double[worthwhile ? keys.size : 0][mostSize];
    double[] distances = new double[worthwhile ? keys.keys : 0];
    for (int member = 0; member < sums.length; member++) {
      for (int other = 0, found = 0; other < keys.size; found += keys.copies[other++]) {
        Arrays.fill(
            distances, found, found + keys.copies[other], keys.squaredDistance(member, other));
      }
      // The key itself comes first, at distance 0.
      Selection.select(distances, keys.keys, mostSize - 1);
      Arrays.sort(distances, 0, mostSize);
      for (int others = 1; others < mostSize; others++) {
        sums[member][others] = sums[member][others - 1] + distances[others];
      }
    }
  }

  /** The sum for so many others, fewer than {@link #mostSize}. */
  double distances(int member, int others) {
    return sums[member][others];
  }
}
