package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The learned Count-Min sketch (Hsu, Indyk, Katabi and Vakilian, <i>Learning-Based Frequency
 * Estimation Algorithms</i>, 2019), with an ideal heavy-hitter oracle. Each of the k heaviest keys
 * has an exact counter, charged at 8 bytes. The other keys share a standard Count-Min in the memory
 * that is left, which errs less because no heavy key collides with them.
 *
 * <p>The oracle knows the ranks in the whole stream, so it makes none of the mistakes that a
 * trained one would.
 */
final class LearnedCountMin implements Estimator {
  private static final long HEAVY_KEY_BYTES = 8;

  /** One 4-byte counter in each row of the deepest Count-Min. */
  private static final long MIN_SHARED_BYTES = 24;

  private final StreamKeys keys;

  /** The counts of the heavy keys, heaviest first. */
  private final long[] exact;

  private final CountMin shared;

  private LearnedCountMin(StreamKeys keys, long memory, int depth, int heavyKeys) {
    this.keys = keys;
    exact = new long[heavyKeys];
    shared =
        new CountMin(
            keys::hash, memory - HEAVY_KEY_BYTES * heavyKeys, depth, CountMin.UpdateRule.STANDARD);
  }

  /**
   * Tries each depth with the values of k that Bertsimas and Digalakis try, and with the values
   * that take a quarter, a half and three quarters of the memory, which often do better.
   */
  static List<Setting> settings(StreamKeys keys, long memory) {
    int[] heavyKeyCounts =
        LongStream.of(10, 100, 1000, 10_000, memory / 32, memory / 16, memory * 3 / 32)
            .map(heavy -> Math.min(heavy, keys.size()))
            .filter(heavy -> heavy > 0 && HEAVY_KEY_BYTES * heavy + MIN_SHARED_BYTES <= memory)
            .distinct()
            .mapToInt(Math::toIntExact)
            .toArray();
    List<Setting> settings = new ArrayList<>();
    for (int heavy : heavyKeyCounts) {
      for (int depth : CountMin.DEPTHS) {
        settings.add(
            new Setting(
                "depth " + depth + ", " + heavy + " heavy keys",
                () -> new LearnedCountMin(keys, memory, depth, heavy)));
      }
    }
    return settings;
  }

  private boolean isHeavy(int key) {
    return keys.rank(key) <= exact.length;
  }

  @Override
  public void update(int key, long weight) {
    if (isHeavy(key)) {
      exact[keys.rank(key) - 1] += weight;
    } else {
      shared.update(key, weight);
    }
  }

  @Override
  public double estimate(int key) {
    return isHeavy(key) ? (double) exact[keys.rank(key) - 1] : shared.estimate(key);
  }

  @Override
  public long bytes() {
    return HEAVY_KEY_BYTES * exact.length + shared.bytes();
  }

  @Override
  public boolean ignoresOrder() {
    return true;
  }
}
