package dev.opthash.learn.internal.layout;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The paper's choice of keys to store: draws without replacement, each in proportion to count.
 *
 * <p>Give each key an exponential waiting time whose rate is its count. The shortest belongs to a
 * key with probability count / total, and since such times have no memory, the same holds among the
 * keys that are left. So sorting by these times gives the draws in order (Efraimidis and Spirakis,
 * 2006).
 */
final class FrequencySampling {
  private FrequencySampling() {}

  static int[] draw(KeyCounts keys, int wanted, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    // A time's bits above the key's number, so that sorting the longs sorts the keys.
    long[] times = new long[keys.size()];
    Arrays.setAll(
        times,
        key -> {
          float time = (float) (random.nextExponential() / (double) keys.counts()[key]);
          return ((long) Float.floatToIntBits(time) << 32) | key;
        });
    Arrays.sort(times);
    return IntStream.range(0, wanted).map(rank -> (int) times[rank]).toArray();
  }
}
