package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Shape;
import java.util.function.IntFunction;

/**
 * Turns a budget and a {@link Split} into the sizes of a sketch's parts, for one set of counts.
 * Keys are taken heaviest first: as many as fit get a counter each, and the next share buckets. A
 * sketch's bytes rise with each of those numbers, so each is found by bisection.
 */
final class Planner {
  /** No stored key takes fewer bits. */
  private static final int MIN_BITS_PER_KEY = 12;

  // The array of a linear sketch errs more than a summary, so its fingerprints can be shorter. Of
  // four settings, these gave the least errors on the manual's five streams.
  private static final int LINEAR_MARGIN = 8;
  private static final int MIN_LINEAR_BITS = 12;

  private final KeyCounts keys;
  private final Budget budget;
  private final int[] ranked;
  private final long[] countBefore;
  private final int[] distinctBefore;
  private final long total;

  Planner(KeyCounts keys, Budget budget) {
    this.keys = keys;
    this.budget = budget;
    ranked = keys.heaviest(8 * budget.bytes() / MIN_BITS_PER_KEY);
    countBefore = new long[ranked.length + 1];
    distinctBefore = new int[ranked.length + 1];
    for (int rank = 0; rank < ranked.length; rank++) {
      countBefore[rank + 1] = countBefore[rank] + keys.counts()[ranked[rank]];
      boolean repeats = rank > 0 && keys.counts()[ranked[rank]] == keys.counts()[ranked[rank - 1]];
      distinctBefore[rank + 1] = distinctBefore[rank] + (repeats ? 0 : 1);
    }
    total = keys.total();
  }

  /** The heaviest keys, heaviest first: more than any shape stores. */
  int[] ranked() {
    return ranked;
  }

  Shape shape(Split split) {
    if (split.tableShare() == 0) {
      return budget.emptyShape(32, 32);
    }
    int first = Math.min(1, ranked.length);
    long fixed = shape(first, 0, split).bytes();
    double table = split.tableShare() * (double) (budget.bytes() - fixed);
    long tableLimit = fixed + (long) table;
    int own =
        Math.max(
            first,
            Bisection.largest(
                ranked.length,
                n -> shape(n, 0, split).bytes() <= fixed + (long) (split.ownShare() * table)));
    int shared =
        split.ownShare() == 1
            ? 0
            : Bisection.largest(
                ranked.length - own, n -> shape(own, n, split).bytes() <= tableLimit);
    int stored = own + shared;
    // When every key fits, what is left buys more of them their own counters.
    int owners =
        stored < keys.size()
            ? own
            : own
                + Bisection.largest(
                    shared, n -> shape(own + n, shared - n, split).bytes() <= tableLimit);
    return shape(owners, stored - owners, split);
  }

  /** The paper's way: as many keys as fit, with {@code ratio} buckets for each. */
  Shape shape(double ratio) {
    Shape empty = budget.emptyShape(16, 16);
    long limit =
        budget.kind().has(FallbackKind.Trait.ANSWERS_FROM_SAMPLES)
            ? budget.bytes()
            : (budget.bytes() + empty.bytes()) / 2;
    IntFunction<Shape> storing =
        n -> empty.withTable(0, n, (int) Math.max(1, Math.min(n, Math.round(ratio * n))));
    int stored = Bisection.largest(ranked.length, n -> storing.apply(n).bytes() <= limit);
    return stored == 0 ? empty.withTable(1, 0, 0) : storing.apply(stored);
  }

  private Shape shape(int own, int shared, Split split) {
    int stored = own + shared;
    double typical = typical(stored);
    boolean isLinear = budget.kind().has(FallbackKind.Trait.LINEAR);
    // In a small table few bits of a key's hash pick its slot, so its fingerprint needs more. It
    // must also turn away every shared key, which takes two bits more than numbering those does.
    int ownBits =
        Math.max(
            isLinear
                ? bits(0, own, typical, LINEAR_MARGIN, MIN_LINEAR_BITS)
                : bits(0, own, typical, 10, Math.max(16, Integer.numberOfLeadingZeros(own) - 6)),
            34 - Integer.numberOfLeadingZeros(shared));
    // More buckets than distinct counts would stay empty, unless features tell the keys apart.
    int useful = Math.max(16, distinctBefore[stored] - distinctBefore[own] + 1);
    int buckets =
        Math.min(
            Math.min(shared, useful),
            Integer.highestOneBit(Math.max(2, shared / split.keysPerBucket())));
    return budget
        .emptyShape(Math.min(32, ownBits), bits(own, stored, typical, 7, 8))
        .withTable(own, shared, buckets);
  }

  /** The count of a key that would not be stored, or of the lightest if all would. */
  private double typical(int stored) {
    if (stored < keys.size()) {
      return Math.max(1, (double) (total - countBefore[stored]) / (keys.size() - stored));
    }
    return stored == 0 ? 1 : (double) Math.max(1, keys.counts()[ranked[stored - 1]]);
  }

  /**
   * A foreign key that passes for a stored one is off by that key's count. Fingerprints are long
   * enough to make the expected error, mean count · 2^-bits, at most 2^-margin of a typical foreign
   * key's count.
   */
  private int bits(int from, int to, double typical, int margin, int least) {
    double mean = (double) (countBefore[to] - countBefore[from]) / Math.max(1, to - from);
    return Math.min(
        32, Math.max(least, Math.getExponent(Math.max(1, mean / typical)) + 1 + margin));
  }
}
