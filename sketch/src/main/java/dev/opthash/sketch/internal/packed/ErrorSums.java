package dev.opthash.sketch.internal.packed;

/**
 * What a table's answers were found to be off by, over some of its keys.
 *
 * @param total the sum of their counts
 * @param absolute the sum of |estimate − count|
 * @param weighted the same with each term times the count
 * @param largest the largest term
 */
public record ErrorSums(double total, double absolute, double weighted, long largest) {
  static final ErrorSums NONE = new ErrorSums(0, 0, 0, 0);

  ErrorSums plus(ErrorSums other) {
    return new ErrorSums(
        total + other.total,
        absolute + other.absolute,
        weighted + other.weighted,
        Math.max(largest, other.largest));
  }
}
