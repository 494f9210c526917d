package dev.opthash.bounds.internal.pricing;

/**
 * Where a bucket's mean count may lie. Each end is a whole number and a fraction, so that distances
 * from huge counts keep their low digits. Only an interval within one unit has fractions.
 */
record MeanInterval(long low, double lowFraction, long high, double highFraction) {
  /** Fractions of this width still have exact distances to the counts next to them. */
  private static final double NARROWEST = 0x1p-40;

  static final MeanInterval ALL = new MeanInterval(0, 0, Long.MAX_VALUE, 0);

  double fromLow(long count) {
    return (double) (count - low) - lowFraction;
  }

  double fromHigh(long count) {
    return (double) (count - high) - highFraction;
  }

  /** Negative if it is empty. */
  double width() {
    return (double) (high - low) + (highFraction - lowFraction);
  }

  /** The part between two counts. */
  MeanInterval within(long min, long max) {
    boolean raise = fromLow(min) > 0;
    boolean lower = fromHigh(max) < 0;
    if (!raise && !lower) {
      return this;
    }
    if (fromHigh(min) == 0 || fromLow(max) == 0) {
      long only = fromHigh(min) == 0 ? min : max;
      return new MeanInterval(only, 0, only, 0);
    }
    return new MeanInterval(
        raise ? min : low, raise ? 0 : lowFraction, lower ? max : high, lower ? 0 : highFraction);
  }

  boolean canHalve() {
    return width() > NARROWEST;
  }

  MeanInterval half(boolean upper) {
    if (high - low > 1) {
      long middle = low + (high - low) / 2;
      return upper ? new MeanInterval(middle, 0, high, 0) : new MeanInterval(low, 0, middle, 0);
    }
    double middle = lowFraction + width() / 2;
    return upper
        ? new MeanInterval(low, middle, low, lowFraction + width())
        : new MeanInterval(low, lowFraction, low, middle);
  }
}
