package dev.opthash.dp;

import dev.opthash.solver.internal.Bits;

/**
 * What a range [from, to) of levels adds to the objective as one bucket around its median:
 *
 * <pre>λ · M(from, to) + price · h(keys in it) + price · bits per bucket</pre>
 *
 * <p>M is the sum of distances to the median, and h is {@link Bits#ofBucket}. M is a difference of
 * prefix sums, which can pass 2⁶³. So the upper and lower 32 bits of the counts are summed apart.
 * With under 2³¹ keys both sums are exact, and M is rounded only once they are put together.
 */
final class RangeCosts {
  /** The most roundings in the cost of one range. */
  static final int OPERATIONS = Bits.OPERATIONS + 4;

  private static final long LOWER_HALF = 0xFFFF_FFFFL;

  /** The weights of the objective's terms. */
  record Weights(double lambda, double price, double bitsPerBucket) {}

  private final Histogram histogram;
  private final Weights weights;
  private final long[] upperBefore;
  private final long[] lowerBefore;
  private final int allKeys;

  RangeCosts(Histogram histogram, Weights weights) {
    this.histogram = histogram;
    this.weights = weights;
    int size = histogram.size();
    allKeys = histogram.keys(0, size);
    upperBefore = new long[size + 1];
    lowerBefore = new long[size + 1];
    for (int level = 0; level < size; level++) {
      long count = histogram.counts[level];
      int keys = histogram.keys(level, level + 1);
      upperBefore[level + 1] = upperBefore[level] + (count >>> 32) * keys;
      lowerBefore[level + 1] = lowerBefore[level] + (count & LOWER_HALF) * keys;
    }
  }

  Histogram histogram() {
    return histogram;
  }

  Weights weights() {
    return weights;
  }

  /** λ · M(from, to), given the level of the range's median. */
  double error(int from, int to, int median) {
    long count = histogram.counts[median];
    long excess = (long) histogram.keys(from, median) - histogram.keys(median, to);
    // Terms may wrap, but both totals fit.
    long upper =
        (count >>> 32) * excess + upperBefore[from] + upperBefore[to] - 2 * upperBefore[median];
    long lower =
        (count & LOWER_HALF) * excess
            + lowerBefore[from]
            + lowerBefore[to]
            - 2 * lowerBefore[median];
    // Carrying first leaves two parts that are not negative, so nothing cancels in floating point.
    return weights.lambda()
        * ((double) (upper + (lower >> 32)) * 0x1p32 + (double) (lower & LOWER_HALF));
  }

  /** λ · M summed over ranges, where range j is [cuts[j], cuts[j + 1]). */
  double error(int[] cuts) {
    double error = 0;
    for (int i = 1; i < cuts.length; i++) {
      error += error(cuts[i - 1], cuts[i], histogram.median(cuts[i - 1], cuts[i], 0));
    }
    return error;
  }

  /** The price of the range's bits, with those of its bucket. */
  double storage(int from, int to) {
    return weights.price() == 0
        ? 0
        : weights.price()
            * (Bits.ofBucket(histogram.keys(from, to), allKeys) + weights.bitsPerBucket());
  }

  /** The whole cost of the ranges between these cuts. */
  double total(int[] cuts) {
    double total = error(cuts);
    for (int i = 1; i < cuts.length; i++) {
      total += storage(cuts[i - 1], cuts[i]);
    }
    return total;
  }
}
