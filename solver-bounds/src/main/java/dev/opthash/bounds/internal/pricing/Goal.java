package dev.opthash.bounds.internal.pricing;

/** What a search of the boxes does with a bucket whose reduced cost is below the threshold. */
sealed interface Goal {
  /** It lowers the threshold to this much under the bucket, and so finds the least reduced cost. */
  record Least(double tolerance) implements Goal {}

  /**
   * It lowers the prices of the bucket's keys until the bucket is this much over the threshold.
   *
   * @param known the discounts of earlier rounds, which nothing changes during a round
   */
  record Discount(double tolerance, Discounts known) implements Goal {}

  /**
   * It lists the bucket, and goes on.
   *
   * @param depth only buckets that are within this of the least reduced cost have to be listed
   */
  record All(double depth) implements Goal {}
}
