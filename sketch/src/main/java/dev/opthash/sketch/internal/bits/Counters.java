package dev.opthash.sketch.internal.bits;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Exact counters that take 32 bits each until one of them needs more. */
public final class Counters {
  private final int[] low;
  private int @Nullable [] high;

  public Counters(int length) {
    this(new int[length], null);
  }

  private Counters(int[] low, int @Nullable [] high) {
    this.low = low;
    this.high = high;
  }

  public static long bytes(int length) {
    return 1 + 4L * length;
  }

  public boolean isWidened() {
    return high != null;
  }

  /** For a caller who knows that the counter stays below 2^32. */
  public void addNarrow(int index, int weight) {
    low[index] += weight;
  }

  public long get(int index) {
    long value = Integer.toUnsignedLong(low[index]);
    return high == null ? value : value | ((long) high[index] << 32);
  }

  public void set(int index, long value) {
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
  public void add(int index, long weight) {
    set(index, get(index) + weight);
  }

  /** Adds a weight of either sign, and gives up the high halves if that leaves them all 0. */
  public void change(int index, long weight) {
    long before = get(index);
    set(index, before + weight);
    if (before >>> 32 != 0 && (before + weight) >>> 32 == 0) {
      narrowIfAble();
    }
  }

  /** Whether no counter is below the other's. */
  public boolean covers(Counters other) {
    return IntStream.range(0, low.length).allMatch(i -> get(i) >= other.get(i));
  }

  /** Takes away counters that it {@link #covers}. */
  public void subtractAll(Counters other) {
    for (int i = 0; i < low.length; i++) {
      set(i, get(i) - other.get(i));
    }
    narrowIfAble();
  }

  /** Moves the counters from this index up by one, and drops the last. */
  public void insertZero(int index) {
    insertZero(low, index);
    if (high != null) {
      insertZero(high, index);
    }
  }

  private static void insertZero(int[] values, int index) {
    System.arraycopy(values, index, values, index + 1, values.length - 1 - index);
    values[index] = 0;
  }

  public void addAll(Counters other) {
    for (int i = 0; i < low.length; i++) {
      add(i, other.get(i));
    }
  }

  /** The sum of counters that were just read, which may be anything. */
  public long checkedSum() {
    return checkedSum(0, low.length);
  }

  /** The same over a range of them. */
  public long checkedSum(int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += get(i);
      ByteReader.check(get(i) >= 0 && sum >= 0, "a count is out of range");
    }
    return sum;
  }

  public void write(ByteWriter out) {
    out.u8(high == null ? 0 : 1);
    out.ints(low);
    if (high != null) {
      out.ints(high);
    }
  }

  public static Counters read(ByteReader in, int length) {
    int wide = in.u8();
    ByteReader.check(wide <= 1, "a counter width is unknown");
    return new Counters(in.ints(length), wide == 0 ? null : in.ints(length));
  }

  /** Multiplies each, and returns the most by which one fell short. */
  public double scale(Scaler scaler) {
    double shortfall = 0;
    for (int i = 0; i < low.length; i++) {
      set(i, scaler.scale(get(i)));
      shortfall = Math.max(shortfall, scaler.shortfall());
    }
    narrowIfAble();
    return shortfall;
  }

  /** Gives up the high halves if all are 0. */
  public void narrowIfAble() {
    if (high != null && IntStream.of(high).allMatch(half -> half == 0)) {
      high = null;
    }
  }
}
