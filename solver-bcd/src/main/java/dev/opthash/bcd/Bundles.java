package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.SortedKeys;
import java.util.Arrays;

/**
 * Shrinks a problem without features. Keys that have the same count and are in the same bucket
 * become one bundle, which moves as a whole and weighs as much as its keys. A real stream has far
 * fewer distinct counts than keys, and separating equal keys seldom lowers the objective.
 */
final class Bundles {
  /** The bundles as the keys of a smaller problem. */
  final SortedKeys keys;

  /** The bucket of each bundle. */
  final int[] assignment;

  private final int[] bundleOf;

  Bundles(SortedKeys all, int[] buckets) {
    bundleOf = new int[all.size];
    int[] firsts = new int[all.size];
    int[] weights = new int[all.size];
    int[] latest = new int[Regions.used(buckets)];
    Arrays.fill(latest, -1);
    int count = 0;
    for (int key = 0; key < all.size; key++) {
      int bundle = latest[buckets[key]];
      if (bundle < 0 || all.level[firsts[bundle]] != all.level[key]) {
        bundle = count++;
        firsts[bundle] = key;
        latest[buckets[key]] = bundle;
      }
      bundleOf[key] = bundle;
      weights[bundle] += all.weights[key];
    }
    keys =
        all.subset(
            Arrays.copyOf(firsts, count),
            Arrays.copyOf(weights, count),
            Math.min(all.buckets, count));
    assignment = new int[count];
    Arrays.setAll(assignment, bundle -> buckets[firsts[bundle]]);
  }

  /** The bucket of each key, from that of each bundle. */
  int[] untie(int[] ofBundles) {
    int[] buckets = new int[bundleOf.length];
    Arrays.setAll(buckets, key -> ofBundles[bundleOf[key]]);
    return buckets;
  }
}
