package dev.opthash.bounds.internal.partition;

/**
 * The counts of a bucket, with their error around the mean. The distances below a mean add up to
 * the same as those above it. So with k counts below the mean m, which add up to s, the error is
 * 2(k · m − s).
 */
public final class MeanSet extends CountSet {
  private double mean;
  private double riseAbove;
  private double riseBelow;

  /** The count from which {@link #mean} is measured, so that it keeps its low digits. */
  public long origin() {
    return origin;
  }

  public double mean() {
    return mean;
  }

  /** The least that the error rises for each unit by which a new count lies above the mean. */
  public double riseAbove() {
    return riseAbove;
  }

  /** The same below the mean. */
  public double riseBelow() {
    return riseBelow;
  }

  @Override
  public double leastRise(long count) {
    double distance = (double) (count - origin) - mean;
    return distance > 0 ? distance * riseAbove : -distance * riseBelow;
  }

  @Override
  public double errorAfter(long joining, int joiners, long leaving, int leavers) {
    int newSize = size + joiners - leavers;
    if (newSize <= 1) {
      return 0;
    }
    double in = (double) (joining - origin);
    double out = (double) (leaving - origin);
    double newMean = (sum + joiners * in - leavers * out) / newSize;
    int at = cursor;
    int below = keysBelow;
    double belowSum = sumBelow;
    for (; at < distinct && shifted(at) < newMean; at++) {
      below += keys[at];
      belowSum += keys[at] * shifted(at);
    }
    for (; at > 0 && shifted(at - 1) >= newMean; at--) {
      below -= keys[at - 1];
      belowSum -= keys[at - 1] * shifted(at - 1);
    }
    double distances = below * newMean - belowSum;
    if (joiners > 0 && in < newMean) {
      distances += joiners * (newMean - in);
    }
    if (leavers > 0 && out < newMean) {
      distances -= leavers * (newMean - out);
    }
    return 2 * distances;
  }

  @Override
  void followCentre() {
    mean = size == 0 ? 0 : sum / size;
    for (; cursor < distinct && shifted(cursor) < mean; cursor++) {
      keysBelow += keys[cursor];
      sumBelow += keys[cursor] * shifted(cursor);
    }
    for (; cursor > 0 && shifted(cursor - 1) >= mean; cursor--) {
      keysBelow -= keys[cursor - 1];
      sumBelow -= keys[cursor - 1] * shifted(cursor - 1);
    }
    error = 2 * (keysBelow * mean - sumBelow);
    // The mean moves towards a new count, and so away from every key at it or on its other side.
    int atMean = cursor < distinct && shifted(cursor) == mean ? keys[cursor] : 0;
    riseAbove = 2.0 * (keysBelow + atMean) / (size + 1);
    riseBelow = 2.0 * (size - keysBelow) / (size + 1);
  }
}
