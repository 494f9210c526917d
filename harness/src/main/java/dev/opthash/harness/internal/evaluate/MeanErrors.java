package dev.opthash.harness.internal.evaluate;

/**
 * The paper's two error metrics over a set K of keys, where key k has the true count fₖ and the
 * estimate f̃ₖ:
 *
 * <pre>
 * average  = Σ |f̃ₖ − fₖ| / |K|
 * weighted = Σ fₖ · |f̃ₖ − fₖ| / Σ fₖ
 * </pre>
 *
 * <p>Each is the expected absolute error of one query. The average draws the key uniformly from K,
 * so the many rare keys decide it. The weighted error, the paper's "expected magnitude", draws the
 * key as the stream does, so the heavy keys decide it.
 */
public record MeanErrors(double average, double weighted) {
  /** Added to each error in their product, so that an error of 0 does not hide the other. */
  private static final double EPSILON = 1e-9;

  /** What settings are ranked by: the product, in which halving either error counts the same. */
  public double loss() {
    return (average + EPSILON) * (weighted + EPSILON);
  }
}
