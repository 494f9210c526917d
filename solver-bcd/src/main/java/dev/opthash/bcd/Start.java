package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Scheme;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The starting schemes that the paper proposes, which the parameter {@code bcd.start} chooses from.
 */
enum Start {
  /** The best scheme of the chain so far. */
  WARM,
  /** Equally many keys a bucket, in order of count. */
  SORTED,
  /** The heaviest keys alone in half of the buckets, and the others at random. */
  HEAVY_HITTER,
  RANDOM;

  /**
   * With priced bits b may be as large as n, and the search opens buckets as they pay. So a start
   * has at most this many keys times buckets, or else {@link #FEW_BUCKETS}.
   */
  private static final int PRICED_SWEEP = 1_000_000;

  private static final int FEW_BUCKETS = 16;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Without a warm start, {@link #WARM} is random. */
  int[] assignment(SortedKeys keys, Optional<Scheme> warmStart, SplittableRandom random) {
    if (this == WARM && warmStart.isPresent()) {
      return keys.fromProblem(warmStart.get());
    }
    int[] assignment = new int[keys.size];
    int buckets =
        keys.bitPrice > 0
            ? Math.min(keys.buckets, Math.max(FEW_BUCKETS, PRICED_SWEEP / keys.size))
            : keys.buckets;
    int heavy = this == HEAVY_HITTER ? buckets / 2 : 0;
    for (int key = 0; key < keys.size; key++) {
      int rank = keys.size - 1 - key;
      if (this == SORTED) {
        assignment[key] = (int) ((long) key * buckets / keys.size);
      } else {
        assignment[key] = rank < heavy ? rank : random.nextInt(heavy, buckets);
      }
    }
    return assignment;
  }
}
