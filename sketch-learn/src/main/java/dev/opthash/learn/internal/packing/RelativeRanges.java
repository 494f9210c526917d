package dev.opthash.learn.internal.packing;

import dev.opthash.solver.internal.Bits;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * The ranges of fewest bits in which every count f is within a share ε of its estimate e.
 *
 * <p>|e − f| ≤ εf holds for a whole range if it holds at both ends. So a range is allowed if the
 * lowest estimate for its greatest count is not above the highest for its least. With w keys of n
 * in a range, the fewest bits for the first {@code to} counts are
 *
 * <pre>best(to) = min over allowed from of best(from) + w · log₂(n / w) + a bucket's bits</pre>
 */
final class RelativeRanges {
  /** With very many distinct counts, only so many ranges are tried, evenly spread. */
  private static final long MAX_WORK = 100_000_000;

  private RelativeRanges() {}

  static Grouping of(Histogram histogram, double share) {
    long[] counts = histogram.counts();
    BigDecimal exactShare = BigDecimal.valueOf(share);
    long[] lowest = new long[counts.length];
    long[] highest = new long[counts.length];
    for (int entry = 0; entry < counts.length; entry++) {
      BigDecimal allowed = exactShare.multiply(BigDecimal.valueOf(counts[entry]));
      lowest[entry] = counts[entry] - allowed.min(BigDecimal.valueOf(counts[entry])).longValue();
      highest[entry] =
          counts[entry]
              + allowed.min(BigDecimal.valueOf(Long.MAX_VALUE - counts[entry])).longValue();
    }
    Grouping ranges = Grouping.of(histogram, cheapestRanges(histogram, lowest, highest));

    // The median has the least error, so it moves only as far as a count's allowance makes it.
    long[] estimates = ranges.sizes().buckets().estimate();
    for (int entry = 0; entry < counts.length; entry++) {
      int bucket = ranges.bucketOf()[entry];
      estimates[bucket] = Math.max(lowest[entry], Math.min(highest[entry], estimates[bucket]));
    }
    return Grouping.answering(histogram, ranges.bucketOf(), ranges.sizes());
  }

  private static int[] cheapestRanges(Histogram histogram, long[] lowest, long[] highest) {
    int size = histogram.size();
    long[] keysBefore = new long[size + 1];
    for (int entry = 0; entry < size; entry++) {
      keysBefore[entry + 1] = keysBefore[entry] + histogram.keys()[entry];
    }
    double[] best = new double[size + 1];
    int[] start = new int[size + 1];
    long tries = Math.max(4, MAX_WORK / size);
    for (int to = 1, earliest = 0; to <= size; to++) {
      while (highest[earliest] < lowest[to - 1]) {
        earliest++;
      }
      best[to] = Double.POSITIVE_INFINITY;
      int step = (int) (1 + (to - earliest - 1) / tries);
      for (int from = earliest; from < to; from += step) {
        long keys = keysBefore[to] - keysBefore[from];
        long span = histogram.counts()[to - 1] - histogram.counts()[from];
        // A bucket is stored as its code's length and three differences of about half its span.
        int bucketBits = 8 + 2 * (Long.SIZE - Long.numberOfLeadingZeros(span));
        double bits = best[from] + Bits.ofBucket(keys, keysBefore[size]) + bucketBits;
        if (bits < best[to]) {
          best[to] = bits;
          start[to] = from;
        }
      }
    }
    int[] assignment = new int[size];
    for (int to = size; to > 0; to = start[to]) {
      Arrays.fill(assignment, start[to], to, start[to]);
    }
    return assignment;
  }
}
