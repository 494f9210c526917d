package dev.opthash.bcd;

import java.util.Arrays;

/**
 * The counts in one bucket, and their error around the mean.
 *
 * <p>Distinct counts are kept sorted, with a cursor at the mean and the number and sum of the
 * counts below it. The error is twice the distances below the mean, and one key seldom moves the
 * mean past another count, so a move is priced in about constant time. Sums are relative to an
 * origin inside the bucket, which keeps them exact for large counts that differ by little.
 */
final class CountSet {
  /** Stands for no count in {@link #errorAfter}. */
  static final long NONE = -1;

  /** Beyond this distance from the origin, sums begin to lose digits. */
  private static final double DRIFT = 0x1p24;

  private long[] values = new long[4];
  private int[] keys = new int[4];
  private int distinct;
  private int size;
  private long origin;
  private double sum;
  private int cursor;
  private int keysBelow;
  private double sumBelow;
  private double error;
  private double mean;
  private double riseAbove;
  private double riseBelow;

  double error() {
    return error;
  }

  /** A cheap lower bound on what adding the count would add to the error. It is never negative. */
  double leastRise(long count) {
    double distance = (double) (count - origin) - mean;
    return distance > 0 ? distance * riseAbove : -distance * riseBelow;
  }

  /** The error after one count joins and another leaves. Either may be {@link #NONE}. */
  double errorAfter(long joining, long leaving) {
    int newSize = size + (joining == NONE ? 0 : 1) - (leaving == NONE ? 0 : 1);
    if (newSize <= 1) {
      return 0;
    }
    double in = joining == NONE ? 0 : (double) (joining - origin);
    double out = leaving == NONE ? 0 : (double) (leaving - origin);
    double newMean = (sum + in - out) / newSize;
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
    if (joining != NONE && in < newMean) {
      distances += newMean - in;
    }
    if (leaving != NONE && out < newMean) {
      distances -= newMean - out;
    }
    return 2 * distances;
  }

  void clear() {
    distinct = 0;
    size = 0;
    recount();
  }

  /** Adds a count no smaller than any before it. Call {@link #recount} after the last. */
  void append(long count) {
    if (distinct == 0 || values[distinct - 1] != count) {
      insert(distinct, count);
    }
    keys[distinct - 1]++;
    size++;
  }

  void add(long count) {
    int at = Arrays.binarySearch(values, 0, distinct, count);
    if (at < 0) {
      at = -at - 1;
      insert(at, count);
      cursor += at < cursor ? 1 : 0;
    }
    change(at, 1);
    settle(count);
  }

  void remove(long count) {
    int at = Arrays.binarySearch(values, 0, distinct, count);
    change(at, -1);
    if (keys[at] == 0) {
      distinct--;
      System.arraycopy(values, at + 1, values, at, distinct - at);
      System.arraycopy(keys, at + 1, keys, at, distinct - at);
      cursor -= at < cursor ? 1 : 0;
    }
    settle(count);
  }

  private void insert(int at, long count) {
    if (distinct == values.length) {
      values = Arrays.copyOf(values, 2 * distinct);
      keys = Arrays.copyOf(keys, 2 * distinct);
    }
    System.arraycopy(values, at, values, at + 1, distinct - at);
    System.arraycopy(keys, at, keys, at + 1, distinct - at);
    values[at] = count;
    keys[at] = 0;
    distinct++;
  }

  private void change(int at, int by) {
    keys[at] += by;
    size += by;
    sum += by * shifted(at);
    if (at < cursor) {
      keysBelow += by;
      sumBelow += by * shifted(at);
    }
  }

  private void settle(long changed) {
    double distance = (double) Math.max(Math.abs(changed - origin), Math.abs(values[0] - origin));
    if (size <= 1 || distance > DRIFT * (1 + (double) (values[distinct - 1] - values[0]))) {
      recount();
    } else {
      followMean();
    }
  }

  /** Chooses a new origin and sums again from scratch. */
  void recount() {
    origin = distinct == 0 ? 0 : values[distinct / 2];
    sum = 0;
    for (int at = 0; at < distinct; at++) {
      sum += keys[at] * shifted(at);
    }
    cursor = 0;
    keysBelow = 0;
    sumBelow = 0;
    followMean();
  }

  private void followMean() {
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
    // The mean moves towards a new count, and so away from every key on its other side.
    riseAbove = 2.0 * keysBelow / (size + 1);
    riseBelow = 2.0 * (size - keysBelow) / (size + 1);
  }

  private double shifted(int at) {
    return (double) (values[at] - origin);
  }
}
