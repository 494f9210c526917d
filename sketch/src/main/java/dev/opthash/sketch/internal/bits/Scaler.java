package dev.opthash.sketch.internal.bits;

/**
 * Multiplies counts by a factor below 1, with systematic rounding. The fractions are added to a
 * carry that starts at random, and a count is rounded up whenever the carry passes 1. So each count
 * is right on average, and the sum of any run of them is off by less than 1.
 *
 * <p>The arithmetic is exact, in units of 2⁻⁶³. Only a factor below 2⁻¹¹ has finer digits, and it
 * is rounded up.
 */
public final class Scaler {
  private final long factor;
  private long carry;
  private long carryBeforeLast;
  private double shortfall;

  public Scaler(double factor, long seed) {
    this.factor = (long) Math.ceil(factor * 0x1p63);
    carry = KeyHash.of(seed) >>> 1;
  }

  private Scaler(long factor, long carry) {
    this.factor = factor;
    this.carry = carry;
  }

  /**
   * A copy as it was before its last count. The parts of that count, scaled in turn by the copy,
   * add up to what it became.
   */
  public Scaler beforeLast() {
    return new Scaler(factor, carryBeforeLast);
  }

  public long scale(long count) {
    carryBeforeLast = carry;
    long low = count * factor;
    long whole = (Math.multiplyHigh(count, factor) << 1) | (low >>> 63);
    long fraction = low & Long.MAX_VALUE;
    long sum = carry + fraction;
    carry = sum & Long.MAX_VALUE;
    shortfall = sum < 0 ? 0 : (double) fraction * 0x1p-63;
    return whole + (sum >>> 63);
  }

  /** By how much the last result was below its exact product. */
  public double shortfall() {
    return shortfall;
  }
}
