package dev.opthash.dp;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The oracle: quadratic dynamic programming over single keys, with costs summed term by term. */
final class PlainDp {
  private PlainDp() {}

  static double kMedian(long[] counts, int buckets) {
    return solve(counts, buckets, true);
  }

  /** The best ranges on the true cost that keep equal counts together. */
  static double bestRanges(long[] counts, int buckets) {
    return solve(counts, buckets, false);
  }

  private static double solve(long[] counts, int buckets, boolean median) {
    long[] sorted = counts.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    double[][] best = new double[n + 1][buckets + 1];
    for (int to = 1; to <= n; to++) {
      Arrays.fill(best[to], Double.POSITIVE_INFINITY);
      for (int from = 0; from < to; from++) {
        if (median || from == 0 || sorted[from] != sorted[from - 1]) {
          double cost = cost(Arrays.copyOfRange(sorted, from, to), median);
          for (int used = 1; used <= buckets; used++) {
            best[to][used] = Math.min(best[to][used], best[from][used - 1] + cost);
          }
        }
      }
    }
    return best[n][buckets];
  }

  private static double cost(long[] range, boolean median) {
    double[] shifted =
        LongStream.of(range).mapToDouble(count -> (double) (count - range[0])).toArray();
    double centre =
        median ? shifted[range.length / 2] : DoubleStream.of(shifted).sum() / range.length;
    return DoubleStream.of(shifted).map(value -> Math.abs(value - centre)).sum();
  }
}
