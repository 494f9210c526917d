package dev.opthash.sketch.internal.packed;

import java.math.BigInteger;

/** A sum of products of counts that is rounded only at the end, so their order cannot change it. */
final class ExactSum {
  private BigInteger large = BigInteger.ZERO;

  /** Below 2⁶² between calls, so that one more small product cannot overflow it. */
  private long small;

  /** Adds the product of two numbers of 0 or more. */
  void add(long factor, long other) {
    if ((factor | other) >>> 31 != 0) {
      large = large.add(BigInteger.valueOf(factor).multiply(BigInteger.valueOf(other)));
      return;
    }
    small += factor * other;
    if (small >>> 62 != 0) {
      large = large.add(BigInteger.valueOf(small));
      small = 0;
    }
  }

  double value() {
    return large.add(BigInteger.valueOf(small)).doubleValue();
  }
}
