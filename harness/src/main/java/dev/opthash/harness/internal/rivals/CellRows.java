package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What RAP and HeavyGuardian share: a key hashes to a row of cells, each a fingerprint and a count.
 * They differ in what a key does that finds its row full.
 *
 * <p>Cells are charged by the bit, with counts just wide enough for the stream's heaviest key, and
 * with no header. A key that is not held reads 1. The kinder setting answers instead with the true
 * median of such keys, also for a key at its row's least count, as our own sketch does by a sample.
 */
abstract class CellRows implements Estimator {
  private static final int[] FINGERPRINT_BITS = {12, 16, 20};

  /** The sizes, and whether to answer with the median. */
  record Plan(StreamKeys keys, long memory, int cells, int fingerprintBits, boolean typical) {
    int countBits() {
      return Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, keys.count(keys.keyAtRank(1))));
    }

    long rowBits() {
      return (long) cells * (fingerprintBits + countBits());
    }

    /** Rows beyond one for each key would stay empty. */
    int rows() {
      return (int) Math.min(8 * memory / rowBits(), Math.max(1024, keys.size()));
    }

    String description() {
      return "%d cells a row, %d + %d bits".formatted(cells, fingerprintBits, countBits());
    }

    /** Each length of fingerprint with each of these numbers of cells, where a row fits. */
    static Stream<Plan> all(StreamKeys keys, long memory, boolean typical, int... cells) {
      return IntStream.of(cells)
          .boxed()
          .flatMap(
              row ->
                  IntStream.of(FINGERPRINT_BITS)
                      .mapToObj(bits -> new Plan(keys, memory, row, bits, typical)))
          .filter(plan -> plan.rows() > 0);
    }
  }

  private final Plan plan;
  private final int rows;
  private final long largest;
  private final int[] fingerprints;
  private final SplittableRandom random = new SplittableRandom(1);

  /** A count of 0 is an empty cell. */
  final long[] counts;

  /** The median of the keys with no cell of their own, or 0 if it has to be found anew. */
  private long median;

  CellRows(Plan plan) {
    this.plan = plan;
    rows = plan.rows();
    largest = -1L >>> -plan.countBits();
    fingerprints = new int[rows * plan.cells()];
    counts = new long[fingerprints.length];
  }

  /**
   * Gives a weight to a full row, as that many single updates would. Returns the count with which
   * the key takes the lightest cell, or 0 if it does not.
   */
  abstract long contest(int lightest, long weight);

  /** The number of tries up to the first that succeeds. */
  final double triesUntil(double chance) {
    return Math.floor(Math.log(1 - random.nextDouble()) / Math.log1p(-chance)) + 1;
  }

  final boolean happens(double chance) {
    return random.nextDouble() < chance;
  }

  private int firstCell(long hash) {
    return (int) (((hash >>> 32) * rows) >>> 32) * plan.cells();
  }

  private int fingerprint(long hash) {
    return (int) hash & ((1 << plan.fingerprintBits()) - 1);
  }

  /** The key's cell, or −1. */
  private int find(long hash) {
    int fingerprint = fingerprint(hash);
    for (int cell = firstCell(hash), end = cell + plan.cells(); cell < end; cell++) {
      if (fingerprints[cell] == fingerprint && counts[cell] > 0) {
        return cell;
      }
    }
    return -1;
  }

  private int lightest(long hash) {
    int lightest = firstCell(hash);
    long least = counts[lightest];
    for (int cell = lightest + 1, end = lightest + plan.cells(); cell < end; cell++) {
      if (counts[cell] < least) {
        least = counts[cell];
        lightest = cell;
      }
    }
    return lightest;
  }

  @Override
  public final void update(int key, long weight) {
    median = 0;
    long hash = plan.keys().hash(key);
    int cell = find(hash);
    if (cell >= 0) {
      counts[cell] += Math.min(weight, largest - counts[cell]);
    } else if (weight > 0) {
      cell = lightest(hash);
      long count = counts[cell] == 0 ? weight : contest(cell, weight);
      if (count > 0) {
        fingerprints[cell] = fingerprint(hash);
        counts[cell] = Math.min(largest, count);
      }
    }
  }

  @Override
  public final double estimate(int key) {
    long hash = plan.keys().hash(key);
    int cell = find(hash);
    if (!plan.typical()) {
      return cell < 0 ? 1 : (double) counts[cell];
    }
    long least = counts[lightest(hash)];
    if (least == 0 || (cell >= 0 && counts[cell] > least)) {
      return cell < 0 ? 0 : (double) counts[cell];
    }
    return (double) Math.min(least, median());
  }

  private long median() {
    if (median == 0) {
      // In falling order of count, the middle one of the keys that are not held.
      StreamKeys keys = plan.keys();
      int[] others =
          IntStream.rangeClosed(1, keys.size())
              .map(keys::keyAtRank)
              .filter(key -> find(keys.hash(key)) < 0)
              .toArray();
      median = others.length == 0 ? 1 : Math.max(1, keys.count(others[others.length / 2]));
    }
    return median;
  }

  @Override
  public final long bytes() {
    return (rows * plan.rowBits() + 7) / 8;
  }
}
