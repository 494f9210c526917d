package dev.opthash.bcd;

import dev.opthash.solver.Scheme;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/** The paper's first assignments. */
enum Start {
  /** The best scheme of the chain so far. */
  WARM,
  /** Equally many keys a bucket, in order of count. */
  SORTED,
  /** The heaviest keys alone in half of the buckets, and the others at random. */
  HEAVY_HITTER,
  RANDOM;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Without a warm start, {@link #WARM} is random. */
  int[] assignment(Keys keys, Optional<Scheme> warmStart, SplittableRandom random) {
    if (this == WARM && warmStart.isPresent()) {
      return keys.fromProblem(warmStart.get());
    }
    int[] assignment = new int[keys.size];
    int heavy = this == HEAVY_HITTER ? keys.buckets / 2 : 0;
    for (int key = 0; key < keys.size; key++) {
      int rank = keys.size - 1 - key;
      if (this == SORTED) {
        assignment[key] = (int) ((long) key * keys.buckets / keys.size);
      } else {
        assignment[key] = rank < heavy ? rank : random.nextInt(heavy, keys.buckets);
      }
    }
    return assignment;
  }
}
