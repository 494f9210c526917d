package dev.opthash.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.learn.Prefix;
import java.util.stream.Stream;
import org.apache.datasketches.frequencies.ErrorType;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.apache.datasketches.frequencies.LongsSketch;

/**
 * Apache DataSketches' frequent items, at its serialised size. It answers with its estimate or with
 * its lower bound, whichever a setting says. Both are 0 for a key that it does not hold, so a floor
 * of 1 gives such a key the answer that {@link SpaceSaving} gives.
 */
final class FrequentItems {
  private FrequentItems() {}

  /** On the keys' text. */
  static Estimator ofText(Prefix keys, int slots, boolean lowerBound, long floor) {
    ItemsSketch<String> sketch = new ItemsSketch<>(slots);
    return new Estimator() {
      @Override
      public void update(int key, long weight) {
        sketch.update(keys.key(key), weight);
      }

      @Override
      public double estimate(int key) {
        return (double)
            Math.max(
                floor,
                lowerBound
                    ? sketch.getLowerBound(keys.key(key))
                    : sketch.getEstimate(keys.key(key)));
      }

      @Override
      public long bytes() {
        return serialisedBytes(sketch);
      }
    };
  }

  /** Worked out, as the library's serialiser refuses to run on Java after 21. */
  static long serialisedBytes(ItemsSketch<String> sketch) {
    // A header, then a count, a length and the text for each item.
    return sketch.isEmpty()
        ? 8
        : 32
            + Stream.of(sketch.getFrequentItems(ErrorType.NO_FALSE_NEGATIVES))
                .mapToLong(row -> 12L + row.getItem().getBytes(UTF_8).length)
                .sum();
  }

  /** On 64-bit hashes, which are shorter than most text. */
  static Estimator ofHashes(long[] hashes, int slots, boolean lowerBound, long floor) {
    LongsSketch sketch = new LongsSketch(slots);
    return new Estimator() {
      @Override
      public void update(int key, long weight) {
        sketch.update(hashes[key], weight);
      }

      @Override
      public double estimate(int key) {
        return (double)
            Math.max(
                floor,
                lowerBound ? sketch.getLowerBound(hashes[key]) : sketch.getEstimate(hashes[key]));
      }

      @Override
      public long bytes() {
        return sketch.getStorageBytes();
      }
    };
  }
}
