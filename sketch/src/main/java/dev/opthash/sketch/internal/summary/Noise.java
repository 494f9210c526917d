package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.Counters;
import java.util.stream.IntStream;

/**
 * What other keys add to a key's counters in a Count-Min array, and the estimate that takes it out.
 *
 * <p>The counters of a row are themselves a sample of that noise (Ting, <i>Count-Min: optimal
 * estimation and tight error bounds using empirical error distributions</i>, 2018). If a share F of
 * them is below some value, the least of d is below it with the chance 1 − (1 − F)^d, which gives
 * the median noise of a key's least counter. A key that stands well above that gets the difference.
 * Any other key cannot be told from a light one, and gets a typical light count.
 *
 * <p>A fixed few of the counters are kept sorted as they change. So a query reads no more than its
 * own counters, and the estimate still depends on nothing but the array.
 *
 * <p>The four constants were fitted together, for the least product of the average and the weighted
 * error on the manual's five streams, at three sizes and three depths.
 */
final class Noise {
  /** The noise is skewed upwards, so a rank a little above its median takes out more of it. */
  private static final double ABOVE_MEDIAN = 1.25;

  /** A key starts to count as heavy this many times √(median · spread / depth) above the noise. */
  private static final double THRESHOLD = 2.1;

  /** From there its estimate rises to the whole difference, over this share of the threshold. */
  private static final double RAMP = 0.7;

  /**
   * For sums of random keys, variance / mean is the keys' mean count, with each weighted by its
   * count. A typical key has this share of spread² / median, since a few heavy keys make most of
   * that.
   */
  private static final double TYPICAL_SHARE = 0.008;

  /** The spread is from this rank up to the median, which leaves out the counters of heavy keys. */
  private static final double LOW_RANK = 0.15;

  private final Counters sorted;
  private final int size;
  private final int depth;
  private final int noiseRank;

  private long noise;
  private long typical;

  // The least counters between which a key's estimate rises from the typical count to the whole
  // difference.
  private long rampStart;
  private long rampEnd;

  Noise(int depth, int size) {
    this.depth = depth;
    this.size = size;
    sorted = new Counters(size);
    noiseRank = (int) (size * ABOVE_MEDIAN * (1 - StrictMath.pow(0.5, 1.0 / depth)));
  }

  Counters sorted() {
    return sorted;
  }

  /** Takes the first counters of an array as the sample. */
  void resample(Counters array) {
    long[] values = IntStream.range(0, size).mapToLong(array::get).sorted().toArray();
    for (int at = 0; at < size; at++) {
      sorted.set(at, values[at]);
    }
    sorted.narrowIfAble();
    measure();
  }

  /** Follows a change of one of the sampled counters. */
  void replace(long before, long after) {
    // Of equal values, the one that has the shortest way to go is moved.
    int at = after > before ? countBelow(before + 1) - 1 : countBelow(before);
    int from = at;
    for (; at + 1 < size && sorted.get(at + 1) < after; at++) {
      sorted.set(at, sorted.get(at + 1));
    }
    for (; at > 0 && sorted.get(at - 1) > after; at--) {
      sorted.set(at, sorted.get(at - 1));
    }
    sorted.set(at, after);
    if (after < before && before >>> 32 != 0) {
      sorted.narrowIfAble();
    }
    if (Math.min(from, at) <= size / 2) {
      measure();
    }
  }

  private int countBelow(long value) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted.get(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void measure() {
    noise = sorted.get(noiseRank);
    double median = (double) sorted.get(size / 2);
    double spread = median - (double) sorted.get((int) (LOW_RANK * size));
    double threshold = THRESHOLD * Math.sqrt(median * spread / depth);
    rampStart = (long) ((double) noise + threshold);
    rampEnd = (long) ((double) noise + (1 + RAMP) * threshold);
    typical = Math.max(1, (long) (TYPICAL_SHARE * spread * spread / Math.max(1, median)));
  }

  /** The estimate for a key whose least counter is this. It is never above that. */
  long estimate(long least) {
    long light = Math.min(least, typical);
    if (least <= rampStart) {
      return light;
    }
    if (least >= rampEnd) {
      return Math.max(light, least - noise);
    }
    double share = (double) (least - rampStart) / (double) (rampEnd - rampStart);
    return Math.max(light, (long) (share * (double) (least - noise)));
  }
}
