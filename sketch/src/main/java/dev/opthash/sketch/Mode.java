package dev.opthash.sketch;

import dev.opthash.sketch.internal.counting.FallbackKind;

/** How a sketch treats the keys that its learned table does not store. */
public enum Mode {
  /**
   * The paper's estimator. Other keys are not counted one by one: they get the median of a small
   * sample of them, or of those that the classifier puts with them. Merges are exact.
   */
  STATIC(FallbackKind.SAMPLE),
  /**
   * The paper's Bloom filter extension. Other keys add to buckets that also count their distinct
   * keys, and a key that was never seen gets 0 while the filter has space. It cannot be merged.
   */
  ADAPTIVE(FallbackKind.BLOOM_FILTER),
  /**
   * Other keys compete for the entries of a frequent-items summary, so keys that rise later are
   * found. The default, and the most accurate on streams that drift.
   */
  HYBRID(FallbackKind.SUMMARY),

  /**
   * Other keys add to a Count-Min array, and their estimates have its noise taken out. All counters
   * are plain sums, so it can subtract, and gives one result for any order or split of a stream.
   * Its upper bound has Count-Min's guarantee. It takes no classifier.
   */
  LINEAR(FallbackKind.COUNT_MIN);

  /** What a new sketch in this mode has. */
  final FallbackKind kind;

  Mode(FallbackKind kind) {
    this.kind = kind;
  }
}
