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
public record MeanErrors(double average, double weighted) {}
