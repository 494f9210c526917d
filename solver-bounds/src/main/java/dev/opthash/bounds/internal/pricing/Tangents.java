package dev.opthash.bounds.internal.pricing;

/**
 * Maximises a concave function on [−1, 1] by Kelley's cutting-plane method. The function lies below
 * each of its tangents, so the point where two tangents cross bounds its maximum, and is the next
 * point to try.
 */
final class Tangents {
  // The last point at which it rose, and the last at which it fell. A slope of 0 means none yet.
  private double left = -1;
  private double leftValue;
  private double leftSlope;
  private double right = 1;
  private double rightValue;
  private double rightSlope;
  private double flat = Double.POSITIVE_INFINITY;
  private double stride = 2;

  void add(double point, double value, double slope) {
    if (slope > 0) {
      left = point;
      leftValue = value;
      leftSlope = slope;
    } else if (slope < 0) {
      right = point;
      rightValue = value;
      rightSlope = slope;
    } else {
      flat = value;
    }
  }

  /** Where the tangents allow it to be highest. */
  private double peak() {
    if (leftSlope == 0 || rightSlope == 0) {
      return leftSlope == 0 ? left : right;
    }
    double rise = rightValue - leftValue - rightSlope * (right - left);
    return Math.max(left, Math.min(right, left + rise / (leftSlope - rightSlope)));
  }

  /** The most that it can be anywhere. */
  double highest() {
    if (flat < Double.POSITIVE_INFINITY) {
      return flat;
    }
    return leftSlope > 0
        ? leftValue + leftSlope * (peak() - left)
        : rightValue + rightSlope * (peak() - right);
  }

  /**
   * The point to try next. Until the top is bracketed, that is where a parabola would peak if it
   * gained just what is wanted, and then ever farther.
   */
  double next(double wanted) {
    if (leftSlope > 0 && rightSlope < 0) {
      return peak();
    }
    double step = stride * wanted / (leftSlope + rightSlope);
    stride *= 4;
    return Math.max(-1, Math.min(1, (leftSlope > 0 ? left : right) + step));
  }
}
