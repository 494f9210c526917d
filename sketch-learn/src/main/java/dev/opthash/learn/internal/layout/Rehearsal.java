package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.internal.counting.Provenance.RehearsalErrors;
import dev.opthash.sketch.internal.counting.Tally;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A small past and future made from the prefix alone, on which ways to spend the budget are tried.
 *
 * <p>If keys recur in the order given, the past is the first rows and the future the rest, so real
 * drift shows. A table of totals has no order. Its counts are split at random, and some drift is
 * assumed, since with none every scheme would look better than it turns out.
 */
final class Rehearsal {
  private static final double PAST_SHARE = 1 / 3.0;
  private static final double ASSUMED_TURNOVER = 0.1;
  private static final double ASSUMED_LOG_SPREAD = 0.3;
  private static final double LATER_TURNOVER = 0.5;
  private static final double LATER_LOG_SPREAD = 0.5;

  /** Above this many keys, a sample of them is tried with the same share of the budget. */
  private static final int ENOUGH_KEYS = 40_000;

  /** A budget is not scaled below this, where the header would weigh too much. */
  private static final int MIN_BUDGET = 8_000;

  /** Above this many keys even so, the stream is thinned. */
  private static final int MAX_KEYS = 120_000;

  /**
   * The stream is taken to have this many times the prefix's keys, so a rehearsal's budget is
   * divided by it.
   */
  private static final int KEYS_TO_COME = 4;

  private static final int MAX_EVENTS = 250_000;

  /** Whether the past and future follow the prefix's own order. */
  final boolean inOrder;

  final long budget;
  private final SplittableRandom random;
  private long[] hashes = new long[1024];
  private long[] past = new long[1024];
  private long[] future = new long[1024];
  private int size;
  private final long[] eventHashes;
  private final long[] eventWeights;

  /** With {@code later}, a third period follows, in which the stream has drifted further. */
  Rehearsal(KeyCounts keys, long[] early, long fullBudget, boolean later, long seed) {
    random = new SplittableRandom(seed);
    inOrder = keysRecur(keys, early);
    double share =
        Math.min(1, Math.max((double) ENOUGH_KEYS / keys.size(), (double) MIN_BUDGET / fullBudget));
    budget = Math.max(Math.min(MIN_BUDGET, fullBudget), (long) (share * fullBudget / KEYS_TO_COME));

    double rate = Math.min(1, MAX_KEYS / (share * keys.size()));
    // Keeps the assumed drift of the largest counts within a long.
    rate = Math.min(rate, 0x1p56 / (double) Math.max(1, keys.total()));
    for (int key = 0; key < keys.size(); key++) {
      if (share == 1 || random.nextDouble() < share) {
        long hash = keys.hashes()[key];
        long before = key < early.length ? early[key] : 0;
        if (inOrder) {
          append(hash, thin(before, rate), thin(keys.counts()[key] - before, rate));
        } else {
          splitAtRandom(hash, thin(keys.counts()[key], rate));
        }
      }
    }
    if (later) {
      driftFurther();
    }
    // A table needs a key, however little of the prefix fell into the past.
    append(random.nextLong(), Arrays.stream(past, 0, size).anyMatch(count -> count > 0) ? 0 : 1, 0);
    int parts = Math.max(1, Bisection.largest(64, max -> events(max) <= MAX_EVENTS));
    eventHashes = new long[events(parts)];
    eventWeights = new long[eventHashes.length];
    shuffleFuture(parts);
  }

  private static boolean keysRecur(KeyCounts keys, long[] early) {
    int recurring = 0;
    for (int key = 0; key < early.length; key++) {
      recurring += keys.counts()[key] > early[key] ? 1 : 0;
    }
    return recurring >= Math.max(2, early.length / 50);
  }

  /**
   * A real stream runs on far longer than its prefix. A table keeps the prefix's keys while a
   * summary follows the stream, so the choice between them must see keys come and go.
   */
  private void driftFurther() {
    for (int key = size - 1; key >= 0; key--) {
      long more =
          Math.round((double) future[key] * Math.exp(LATER_LOG_SPREAD * random.nextGaussian()));
      if (random.nextDouble() < LATER_TURNOVER) {
        append(random.nextLong(), 0, more);
      } else {
        future[key] += more;
      }
    }
  }

  private void splitAtRandom(long hash, long count) {
    long before = thin(count, PAST_SHARE);
    long after =
        Math.round(
            (double) (count - before) * Math.exp(ASSUMED_LOG_SPREAD * random.nextGaussian()));
    if (random.nextDouble() < ASSUMED_TURNOVER) {
      append(hash, before, 0);
      append(random.nextLong(), 0, after);
    } else {
      append(hash, before, after);
    }
  }

  /** A binomial draw, by the normal curve for large counts. */
  private long thin(long count, double rate) {
    if (rate == 1) {
      return count;
    }
    if (count > 64) {
      double mean = (double) count * rate;
      return Math.max(
          0,
          Math.min(count, Math.round(mean + Math.sqrt(mean * (1 - rate)) * random.nextGaussian())));
    }
    long kept = 0;
    for (int i = 0; i < (int) count; i++) {
      kept += random.nextDouble() < rate ? 1 : 0;
    }
    return kept;
  }

  private void append(long hash, long before, long after) {
    if (before + after == 0) {
      return;
    }
    if (size == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * size);
      past = Arrays.copyOf(past, 2 * size);
      future = Arrays.copyOf(future, 2 * size);
    }
    hashes[size] = hash;
    past[size] = before;
    future[size++] = after;
  }

  private int events(int parts) {
    int events = 0;
    for (int key = 0; key < size; key++) {
      events += (int) Math.min(future[key], parts);
    }
    return events;
  }

  /** Deals each key's future out in at most this many updates, in random order. */
  private void shuffleFuture(int parts) {
    int dealt = 0;
    for (int key = 0; key < size; key++) {
      long left = future[key];
      for (long part = Math.min(left, parts); part > 0; part--) {
        int place = random.nextInt(dealt + 1);
        eventHashes[dealt] = eventHashes[place];
        eventWeights[dealt++] = eventWeights[place];
        eventHashes[place] = hashes[key];
        eventWeights[place] = left / part;
        left -= left / part;
      }
    }
  }

  /** The keys of the past, with their counts in it. */
  KeyCounts past() {
    int[] seen = IntStream.range(0, size).filter(key -> past[key] > 0).toArray();
    return new KeyCounts(
        seen.length,
        IntStream.of(seen).mapToLong(key -> hashes[key]).toArray(),
        IntStream.of(seen).mapToLong(key -> past[key]).toArray());
  }

  /** Plays the future into a sketch that holds the past, and measures it over all keys. */
  RehearsalErrors play(Tally sketch) {
    for (int event = 0; event < eventHashes.length; event++) {
      sketch.add(eventHashes[event], eventWeights[event], 0);
    }
    double sum = 0;
    double weighted = 0;
    for (int key = 0; key < size; key++) {
      double count = (double) (past[key] + future[key]);
      double error = Math.abs(sketch.estimate(hashes[key]) - count);
      sum += error;
      weighted += count * error;
    }
    return new RehearsalErrors(
        sum / Math.max(1, size), weighted / (double) Math.max(1, sketch.total()));
  }
}
