package dev.opthash.solver.internal;

/**
 * The bits that it takes to store which bucket each key is in. An ideal code spends log₂(n / c)
 * bits on each key of a bucket that holds c of the n keys.
 */
public final class Bits {
  /** The most roundings in {@link #ofBucket}, with a logarithm's error counted as several. */
  public static final int OPERATIONS = 8;

  private static final double BITS_PER_NAT = 1 / Math.log(2);

  private Bits() {}

  /**
   * h(w) = w · log₂(n / w): an ideal code gives each of a bucket's w keys, of n in all, log₂(n / w)
   * bits. It is concave in w, and 0 at both 0 and n.
   */
  public static double ofBucket(long keys, long allKeys) {
    if (keys == 0) {
      return 0;
    }
    // Near n, the quotient is 1 and a little, and rounding it would lose most of the little.
    double nats =
        2 * keys > allKeys
            ? Math.log1p((double) (allKeys - keys) / (double) keys)
            : Math.log((double) allKeys / (double) keys);
    return (double) keys * nats * BITS_PER_NAT;
  }
}
