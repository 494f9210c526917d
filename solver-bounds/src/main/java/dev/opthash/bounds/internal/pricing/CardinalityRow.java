package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;

/**
 * An extra constraint of the set-partitioning model. It names some keys, and counts the buckets
 * that hold at least {@code cardinality} of them. That count must be at least, or at most, {@code
 * limit}. Branching constraints and cuts all have this form. For example, "keys i and k are apart"
 * names those two keys, with the cardinality 2 and at most 0 buckets.
 *
 * <p>Equal keys cannot be told apart, so a key is named as the j-th copy of its class. A bucket
 * holds that key if it has j or more copies.
 *
 * @param copies j for each of the classes, from 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record CardinalityRow(
    int[] classes, int[] copies, int cardinality, boolean atLeast, int limit) {
  /** Whether the bucket has a 1 in this row. */
  public boolean counts(Bucket bucket) {
    int held = 0;
    for (int at = 0; at < classes.length && held < cardinality; at++) {
      held += bucket.copiesOf(classes[at]) >= copies[at] ? 1 : 0;
    }
    return held >= cardinality;
  }

  /** Whether no bucket that it counts may be used at all. */
  public boolean forbids() {
    return !atLeast && limit == 0;
  }

  public CardinalityRow withLimit(boolean newAtLeast, int newLimit) {
    return new CardinalityRow(classes, copies, cardinality, newAtLeast, newLimit);
  }
}
