package dev.opthash.harness;

import dev.opthash.learn.Prefix;
import org.apache.datasketches.common.ArrayOfStringsSerDe;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.apache.datasketches.frequencies.LongsSketch;

/**
 * Apache DataSketches' frequent items, at its serialised size. It answers with its estimate or with
 * its lower bound, whichever a setting says.
 */
final class FrequentItems {
  private FrequentItems() {}

  /** On the keys' text. */
  static Estimator ofText(Prefix keys, int slots, boolean lowerBound) {
    ItemsSketch<String> sketch = new ItemsSketch<>(slots);
    return new Estimator() {
      @Override
      public void update(int key, long weight) {
        sketch.update(keys.key(key), weight);
      }

      @Override
      public double estimate(int key) {
        return (double)
            (lowerBound ? sketch.getLowerBound(keys.key(key)) : sketch.getEstimate(keys.key(key)));
      }

      @Override
      public long bytes() {
        return sketch.toByteArray(new ArrayOfStringsSerDe()).length;
      }
    };
  }

  /** On 64-bit hashes, which are shorter than most text. */
  static Estimator ofHashes(long[] hashes, int slots, boolean lowerBound) {
    LongsSketch sketch = new LongsSketch(slots);
    return new Estimator() {
      @Override
      public void update(int key, long weight) {
        sketch.update(hashes[key], weight);
      }

      @Override
      public double estimate(int key) {
        return (double)
            (lowerBound ? sketch.getLowerBound(hashes[key]) : sketch.getEstimate(hashes[key]));
      }

      @Override
      public long bytes() {
        return sketch.getStorageBytes();
      }
    };
  }
}
