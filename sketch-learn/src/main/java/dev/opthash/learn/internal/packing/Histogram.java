package dev.opthash.learn.internal.packing;

import java.util.stream.IntStream;

/**
 * Counts in rising order, each with the number of keys that have it. It is all that a solver needs
 * to know of a table's keys, and is far smaller than they are.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Histogram(long[] counts, int[] keys) {

  int size() {
    return counts.length;
  }

  int totalKeys() {
    return IntStream.of(keys).sum();
  }
}
