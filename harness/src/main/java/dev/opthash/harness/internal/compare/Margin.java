package dev.opthash.harness.internal.compare;

/** How far apart two results must be before one is called better. */
final class Margin {
  /** Timings move by about this share between runs, even where a few seeds happen to agree. */
  private static final double MIN_SHARE = 0.1;

  private Margin() {}

  /**
   * A difference up to this is a tie: the wider of the two spreads, or a tenth of the larger
   * result. A spread is the range from a solver's best seed to its worst.
   */
  static double between(double result, double spread, double otherResult, double otherSpread) {
    double larger = Math.max(Math.abs(result), Math.abs(otherResult));
    return Math.max(Math.max(spread, otherSpread), MIN_SHARE * larger);
  }
}
