package dev.opthash.learn.internal.layout;

import java.util.function.IntPredicate;

/** Binary search on a size. */
public final class Bisection {
  private Bisection() {}

  /** The largest n up to the limit that fits, or 0. If a size fits, every smaller one must. */
  public static int largest(int limit, IntPredicate fits) {
    int low = 0;
    for (int high = limit; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (fits.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
