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
 * with no header. A key that is not held reads 1. The "typical" setting answers instead with the
 * true median of such keys, also for a key at its row's minimum count, as our own sketch does by a
 * sample.
 */
abstract class SetAssociativeTable implements Estimator {
  private static final int[] FINGERPRINT_BITS = {12, 16, 20};

  /** The sizes, and whether to answer with the median. */
  record Parameters(StreamKeys keys, long memory, int cells, int fingerprintBits, boolean typical) {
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
    static Stream<Parameters> all(StreamKeys keys, long memory, boolean typical, int... cells) {
      return IntStream.of(cells)
          .boxed()
          .flatMap(
              row ->
                  IntStream.of(FINGERPRINT_BITS)
                      .mapToObj(bits -> new Parameters(keys, memory, row, bits, typical)))
          .filter(parameters -> parameters.rows() > 0);
    }
  }

  private final Parameters parameters;
  private final int rows;
  private final long maxCount;
  private final int[] fingerprints;
  private final SplittableRandom random = new SplittableRandom(1);

  /** A count of 0 is an empty cell. */
  final long[] counts;

  /** The median of the keys with no cell of their own, or 0 if it has to be found anew. */
  private long median;

  SetAssociativeTable(Parameters parameters) {
    this.parameters = parameters;
    rows = parameters.rows();
    maxCount = -1L >>> -parameters.countBits();
    fingerprints = new int[rows * parameters.cells()];
    counts = new long[fingerprints.length];
  }

  /**
   * Applies the admission policy to a key whose row is full, as {@code weight} single updates
   * would. Returns the count with which the key takes the cell of the minimum count, or 0 if it
   * does not.
   */
  abstract long admit(int minCell, long weight);

  /** The number of tries up to the first that succeeds. */
  final double triesUntil(double probability) {
    return Math.floor(Math.log(1 - random.nextDouble()) / Math.log1p(-probability)) + 1;
  }

  final boolean happens(double probability) {
    return random.nextDouble() < probability;
  }

  private int firstCell(long hash) {
    return (int) (((hash >>> 32) * rows) >>> 32) * parameters.cells();
  }

  private int fingerprint(long hash) {
    return (int) hash & ((1 << parameters.fingerprintBits()) - 1);
  }

  /** The key's cell, or −1. */
  private int find(long hash) {
    int fingerprint = fingerprint(hash);
    for (int cell = firstCell(hash), end = cell + parameters.cells(); cell < end; cell++) {
      if (fingerprints[cell] == fingerprint && counts[cell] > 0) {
        return cell;
      }
    }
    return -1;
  }

  private int minCell(long hash) {
    int minCell = firstCell(hash);
    long minCount = counts[minCell];
    for (int cell = minCell + 1, end = minCell + parameters.cells(); cell < end; cell++) {
      if (counts[cell] < minCount) {
        minCount = counts[cell];
        minCell = cell;
      }
    }
    return minCell;
  }

  @Override
  public final void update(int key, long weight) {
    median = 0;
    long hash = parameters.keys().hash(key);
    int cell = find(hash);
    if (cell >= 0) {
      counts[cell] += Math.min(weight, maxCount - counts[cell]);
    } else if (weight > 0) {
      cell = minCell(hash);
      long count = counts[cell] == 0 ? weight : admit(cell, weight);
      if (count > 0) {
        fingerprints[cell] = fingerprint(hash);
        counts[cell] = Math.min(maxCount, count);
      }
    }
  }

  @Override
  public final double estimate(int key) {
    long hash = parameters.keys().hash(key);
    int cell = find(hash);
    if (!parameters.typical()) {
      return cell < 0 ? 1 : (double) counts[cell];
    }
    long minCount = counts[minCell(hash)];
    if (minCount == 0 || (cell >= 0 && counts[cell] > minCount)) {
      return cell < 0 ? 0 : (double) counts[cell];
    }
    return (double) Math.min(minCount, median());
  }

  private long median() {
    if (median == 0) {
      // In falling order of count, the middle one of the keys that are not held.
      StreamKeys keys = parameters.keys();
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
    return (rows * parameters.rowBits() + 7) / 8;
  }
}
