package dev.opthash.bounds.internal.partition;

/**
 * The counts of a bucket, with their error around the median. The cursor is at the last count that
 * has at most half of the keys below it. Let n counts add up to S, and let the k of them below a
 * point c add up to s. Their distances to c then add up to
 *
 * <pre>(k·c − s) + (S − s − (n − k)·c)</pre>
 */
final class MedianSet extends CountSet {
  /** One more key adds exactly its distance to the interval of medians, and more keys no less. */
  @Override
  public double leastRise(long count) {
    if (size == 0) {
      return 0;
    }
    long lowest = values[2L * keysBelow == size ? cursor - 1 : cursor];
    return (double) Math.max(0, Math.max(count - values[cursor], lowest - count));
  }

  @Override
  public double errorAfter(long joining, int joiners, long leaving, int leavers) {
    if (size == leavers) {
      return 0;
    }
    int half = (size - leavers + joiners) / 2;
    int at = cursor;
    int below = keysBelow;
    double belowSum = sumBelow;
    for (;
        at + 1 < distinct
            && below + keys[at] + gainBelow(at + 1, joining, joiners, leaving, leavers) <= half;
        at++) {
      below += keys[at];
      belowSum += keys[at] * shifted(at);
    }
    for (; at > 0 && below + gainBelow(at, joining, joiners, leaving, leavers) > half; at--) {
      below -= keys[at - 1];
      belowSum -= keys[at - 1] * shifted(at - 1);
    }
    // The new median is this count, unless it is the joining one, just below or above.
    long median = values[at];
    if (below + gainBelow(at, joining, joiners, leaving, leavers) > half) {
      median = joining;
    } else if (joiners > 0
        && below + keys[at] - (leaving <= median ? leavers : 0) + (joining <= median ? joiners : 0)
            <= half) {
      below += keys[at];
      belowSum += keys[at] * shifted(at);
      median = joining;
    }
    return distances((double) (median - origin), below, belowSum)
        + joiners * Math.abs((double) (joining - median))
        - leavers * Math.abs((double) (leaving - median));
  }

  /** How many more keys would lie below one of the present counts. */
  private int gainBelow(int at, long joining, int joiners, long leaving, int leavers) {
    return (joining < values[at] ? joiners : 0) - (leaving < values[at] ? leavers : 0);
  }

  private double distances(double point, int below, double belowSum) {
    return (2.0 * below - size) * point + sum - 2 * belowSum;
  }

  @Override
  void followCentre() {
    for (; cursor > 0 && keysBelow > size / 2; cursor--) {
      keysBelow -= keys[cursor - 1];
      sumBelow -= keys[cursor - 1] * shifted(cursor - 1);
    }
    for (; cursor + 1 < distinct && keysBelow + keys[cursor] <= size / 2; cursor++) {
      keysBelow += keys[cursor];
      sumBelow += keys[cursor] * shifted(cursor);
    }
    error = distinct <= 1 ? 0 : distances(shifted(cursor), keysBelow, sumBelow);
  }
}
