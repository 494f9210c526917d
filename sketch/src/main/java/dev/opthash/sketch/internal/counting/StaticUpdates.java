package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.PaddedLong;
import dev.opthash.sketch.internal.summary.KeySample;
import dev.opthash.sketch.internal.table.KeyTable;

/**
 * A short cut for updates of a static sketch in which each stored key has its own counter. Whether
 * a key is stored is hard to predict, and a wrong guess costs more than the update. So every key
 * adds both to the counter of its slot and to the total of the other keys, to one of them by 0.
 */
record StaticUpdates(
    KeyTable own, Counters counters, KeySample sample, PaddedLong total, PaddedLong otherTotal) {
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
    // Few keys are sampled, so this order of the tests makes the branch easy to predict.
    if (sample.mayTake(hash) && absent != 0) {
      sample.add(hash, weight);
    }
    return true;
  }
}
