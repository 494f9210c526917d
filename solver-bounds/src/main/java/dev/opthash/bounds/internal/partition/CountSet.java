package dev.opthash.bounds.internal.partition;

import java.util.Arrays;

/**
 * The counts in one bucket, each with a number of keys, and their error around a centre.
 *
 * <p>Distinct counts are kept sorted, with a cursor at the centre and the number and sum of the
 * counts below it. One key seldom moves the centre past another count, so a move is priced in about
 * constant time. Sums are relative to an origin inside the bucket, which keeps them exact for large
 * counts that differ by little.
 */
public abstract class CountSet {
  /** Beyond this distance from the origin, sums begin to lose digits. */
  private static final double DRIFT = 0x1p24;

  long[] values = new long[4];
  int[] keys = new int[4];
  int distinct;
  int size;
  long origin;
  double sum;
  int cursor;
  int keysBelow;
  double sumBelow;
  double error;

  public final double error() {
    return error;
  }

  /** The mean count, less some reference. It is 0 for no keys. */
  final double meanFrom(long reference) {
    return size == 0 ? 0 : (double) (origin - reference) + sum / size;
  }

  /** A cheap lower bound on what any keys of this count would add to the error. Never negative. */
  public abstract double leastRise(long count);

  /**
   * The error after so many keys of one count join, and so many of another leave. Either may be 0.
   */
  public abstract double errorAfter(long joining, int joiners, long leaving, int leavers);

  /** Moves the cursor to the centre, and computes the error. */
  abstract void followCentre();

  public final void clear() {
    distinct = 0;
    size = 0;
    recount();
  }

  /** Adds a count no smaller than any before it. Call {@link #recount} after the last. */
  public final void append(long count, int number) {
    if (distinct == 0 || values[distinct - 1] != count) {
      insert(distinct, count);
    }
    keys[distinct - 1] += number;
    size += number;
  }

  public final void add(long count, int number) {
    int at = Arrays.binarySearch(values, 0, distinct, count);
    if (at < 0) {
      at = -at - 1;
      insert(at, count);
      cursor += at < cursor ? 1 : 0;
    }
    change(at, number);
    settle(count);
  }

  public final void remove(long count, int number) {
    int at = Arrays.binarySearch(values, 0, distinct, count);
    change(at, -number);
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
      followCentre();
    }
  }

  /** Chooses a new origin and sums again from scratch. */
  public final void recount() {
    origin = distinct == 0 ? 0 : values[distinct / 2];
    sum = 0;
    for (int at = 0; at < distinct; at++) {
      sum += keys[at] * shifted(at);
    }
    cursor = 0;
    keysBelow = 0;
    sumBelow = 0;
    followCentre();
  }

  final double shifted(int at) {
    return (double) (values[at] - origin);
  }
}
