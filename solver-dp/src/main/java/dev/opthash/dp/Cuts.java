package dev.opthash.dp;

import java.util.Arrays;

/** A partition of levels into ranges, as an array: range j is [cuts[j], cuts[j + 1]). */
final class Cuts {
  private Cuts() {}

  static int ranges(int[] cuts) {
    return cuts.length - 1;
  }

  /** The cuts that lead back from the last end to 0, given the start of each end's range. */
  static int[] traced(int[] previous) {
    int size = previous.length - 1;
    int ranges = 0;
    for (int cut = size; cut > 0; cut = previous[cut]) {
      ranges++;
    }
    int[] cuts = new int[ranges + 1];
    for (int cut = size; cut > 0; cut = previous[cut]) {
      cuts[ranges--] = cut;
    }
    return cuts;
  }

  /** Crosses from many to few where a range of the first lies inside one of the second. */
  static int[] splice(int[] few, int[] many, int buckets) {
    int extra = buckets - ranges(few);
    int at = 0;
    while (many[at + extra + 1] > few[at + 1]) {
      at++;
    }
    int[] cuts = Arrays.copyOf(many, buckets + 1);
    System.arraycopy(few, at + 1, cuts, at + extra + 1, few.length - at - 1);
    return cuts;
  }
}
