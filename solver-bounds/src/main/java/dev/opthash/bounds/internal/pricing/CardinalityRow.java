package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;

/**
 * A row of the set-partitioning model that counts the buckets which hold at least {@code
 * cardinality} of some keys. At least, or at most, {@code limit} buckets may do so. A key is named
 * as the j-th copy of its class, which a bucket holds if it has j or more. Branching constraints
 * and subset-row cuts all have this form.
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
