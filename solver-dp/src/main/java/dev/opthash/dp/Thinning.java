package dev.opthash.dp;

import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;

/**
 * A histogram with fewer levels, in which each group of neighbouring counts is moved to its median.
 *
 * <p>Moving a count by δ changes a bucket's sum of distances to its median by at most δ, and no
 * bits. So every scheme's true cost is at least its cost here less λ · Σδ, and a bound for this
 * histogram, less that much, is a bound for the true one.
 */
final class Thinning {
  /** Above the span of all counts times the number of all keys, as a power of two. */
  private static final double MAX_EXPONENT = 95;

  private final int[] groups;
  private final RangeCosts costs;
  private final double moved;

  /** Thins to at most so many levels. */
  Thinning(RangeCosts full, int levels) {
    Histogram histogram = full.histogram();
    groups = groups(histogram, levels);
    long[] counts = new long[groups.length - 1];
    Arrays.setAll(counts, i -> histogram.counts[histogram.median(groups[i], groups[i + 1], 0)]);
    int[] keysBefore = Arrays.stream(groups).map(cut -> histogram.keysBefore[cut]).toArray();
    costs = new RangeCosts(new Histogram(counts, keysBefore), full.weights());
    moved = full.error(groups);
  }

  RangeCosts costs() {
    return costs;
  }

  int[] fullCuts(int[] thinCuts) {
    return Arrays.stream(thinCuts).map(cut -> groups[cut]).toArray();
  }

  double fullBound(double thinBound) {
    long operations = (long) groups.length + RangeCosts.OPERATIONS;
    return Math.max(0, Rounding.below(thinBound - moved, thinBound + moved, operations));
  }

  /** Groups of about equal span times keys, which bounds what their keys are moved in all. */
  private static int[] groups(Histogram histogram, int levels) {
    int[] cuts = new int[levels + 1];
    double tooSmall = 0;
    double enough = MAX_EXPONENT;
    while (enough - tooSmall > 0.1) {
      double exponent = (tooSmall + enough) / 2;
      if (cut(histogram, StrictMath.pow(2, exponent), cuts) > levels) {
        tooSmall = exponent;
      } else {
        enough = exponent;
      }
    }
    return Arrays.copyOf(cuts, cut(histogram, StrictMath.pow(2, enough), cuts) + 1);
  }

  /** Cuts greedily, and returns the number of groups, or one more than there is space for. */
  private static int cut(Histogram histogram, double maxArea, int[] cuts) {
    int groups = 0;
    for (int level = 1; level < histogram.size(); level++) {
      int from = cuts[groups];
      double span = (double) (histogram.counts[level] - histogram.counts[from]);
      if (span * histogram.keys(from, level + 1) > maxArea) {
        cuts[++groups] = level;
        if (groups == cuts.length - 1) {
          return cuts.length;
        }
      }
    }
    cuts[++groups] = histogram.size();
    return groups;
  }
}
