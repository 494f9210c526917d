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

  /** A fingerprint is held in an int. */
  private static final int MAX_FINGERPRINT_BITS = 32;

  /**
   * The margin of {@link #bits} for keys with their own counter. A false match costs a foreign key
   * about a thousandth of its count, on average.
   */
  private static final int OWN_MARGIN = 10;

  /** A foreign key is taken for one of the heaviest keys at most once in 65,536 times. */
  private static final int MIN_OWN_BITS = 16;

  /**
   * The margin for keys in shared buckets, which costs a foreign key under 1% of its count. Their
   * estimates are rough anyway, and each bit saved stores more keys.
   */
  private static final int SHARED_MARGIN = 7;

  /** A foreign key is taken for a key in a shared bucket at most once in 256 times. */
  private static final int MIN_SHARED_BITS = 8;

  /**
   * With the paper's ratio, nothing is tuned to the counts, so all fingerprints have this length.
   */
  private static final int RATIO_FINGERPRINT_BITS = 16;

  /**
   * More buckets than distinct counts would stay empty, unless features tell the keys apart. This
   * many are allowed for that case.
   */
  private static final int MIN_USEFUL_BUCKETS = 16;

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
      return budget.emptyShape(MAX_FINGERPRINT_BITS, MAX_FINGERPRINT_BITS);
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
    Shape empty = budget.emptyShape(RATIO_FINGERPRINT_BITS, RATIO_FINGERPRINT_BITS);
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
                : bits(
                    0,
                    own,
                    typical,
                    OWN_MARGIN,
                    Math.max(MIN_OWN_BITS, Integer.numberOfLeadingZeros(own) - 6)),
            34 - Integer.numberOfLeadingZeros(shared));
    int useful = Math.max(MIN_USEFUL_BUCKETS, distinctBefore[stored] - distinctBefore[own] + 1);
    int buckets =
        Math.min(
            Math.min(shared, useful),
            Integer.highestOneBit(Math.max(2, shared / split.keysPerBucket())));
    return budget
        .emptyShape(
            Math.min(MAX_FINGERPRINT_BITS, ownBits),
            bits(own, stored, typical, SHARED_MARGIN, MIN_SHARED_BITS))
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
        MAX_FINGERPRINT_BITS,
        Math.max(least, Math.getExponent(Math.max(1, mean / typical)) + 1 + margin));
  }
}
