package dev.opthash.colgen;

/**
 * A row of the master: at least, or at most, {@code limit} buckets hold {@code quorum} or more of
 * these keys. Every branch has this form, so pricing needs to know only this one.
 */
@SuppressWarnings("ArrayRecordComponent")
record Rule(int[] keys, int quorum, boolean atLeast, int limit) {
  boolean counts(Column column) {
    int held = 0;
    for (int key : keys) {
      held += column.holds(key) ? 1 : 0;
    }
    return held >= quorum;
  }

  boolean forbids() {
    return !atLeast && limit == 0;
  }
}
