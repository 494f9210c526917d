package dev.opthash.sketch.internal;

import org.jspecify.annotations.Nullable;

/** Exact counters that take 32 bits each until one of them needs more. */
final class Counters {
  private final int[] low;
  private int @Nullable [] high;

  Counters(int length) {
    this(new int[length], null);
  }

  private Counters(int[] low, int @Nullable [] high) {
    this.low = low;
    this.high = high;
  }

  static long bytes(int length) {
    return 1 + 4L * length;
  }

  boolean isWidened() {
    return high != null;
  }

  /** For a caller who knows that the counter stays below 2^32. */
  void addNarrow(int index, int weight) {
    low[index] += weight;
  }

  long get(int index) {
    long value = Integer.toUnsignedLong(low[index]);
    return high == null ? value : value | ((long) high[index] << 32);
  }

  void set(int index, long value) {
    low[index] = (int) value;
    if (high == null) {
      if (value >>> 32 == 0) {
        return;
      }
      high = new int[low.length];
    }
    high[index] = (int) (value >>> 32);
  }

  /** The caller keeps the stream's total within a long, so no counter can overflow. */
  void add(int index, long weight) {
    set(index, get(index) + weight);
  }

  void addAll(Counters other) {
    for (int i = 0; i < low.length; i++) {
      add(i, other.get(i));
    }
  }

  /** The sum of counters that were just read, which may be anything. */
  long checkedSum() {
    long sum = 0;
    for (int i = 0; i < low.length; i++) {
      sum += get(i);
      Input.check(get(i) >= 0 && sum >= 0, "a count is out of range");
    }
    return sum;
  }

  void write(Output out) {
    out.u8(high == null ? 0 : 1);
    out.ints(low);
    if (high != null) {
      out.ints(high);
    }
  }

  static Counters read(Input in, int length) {
    int wide = in.u8();
    Input.check(wide <= 1, "a counter width is unknown");
    return new Counters(in.ints(length), wide == 0 ? null : in.ints(length));
  }
}
