package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.PaddedLong;
import dev.opthash.sketch.internal.summary.CountMinFallback;
import dev.opthash.sketch.internal.table.KeyTable;

/**
 * Updates and queries of a linear sketch in which each stored key has its own counter. As in {@link
 * StaticUpdates}, nothing branches on whether the key is stored: every key adds both to the counter
 * of its slot and to the array, to one of them by 0.
 */
record LinearShortCut(
    KeyTable own,
    Counters counters,
    CountMinFallback array,
    PaddedLong total,
    PaddedLong otherTotal) {
  /** Counts the update, unless its weight is not positive or a counter could pass 32 bits. */
  boolean tryAdd(long hash, long weight) {
    if (((weight - 1) | (total.get() + weight)) >>> 32 != 0) {
      return false;
    }
    int slot = own.home(hash);
    long absent = own.mismatchAt(slot, hash);
    counters.addNarrow(slot, (int) (weight & ~absent));
    total.add(weight);
    otherTotal.add(weight & absent);
    array.addNarrow(hash, (int) (weight & absent));
    return true;
  }

  /** A stored key asks the array for the estimate of 0, which is 0. */
  double estimate(long hash) {
    int slot = own.home(hash);
    long absent = own.mismatchAt(slot, hash);
    return (double) ((counters.get(slot) & ~absent) + array.estimateOf(array.least(hash) & absent));
  }
}
