package dev.opthash.solver;

/**
 * What a scheme costs.
 *
 * @param objective λ · estimationError + (1 − λ) · similarityError, plus the price of its
 *     {@linkplain Problem#bits bits} if the problem has one
 * @param estimationError the sum over keys of the distance from a key's count to its bucket's
 *     {@link Centre}
 * @param similarityError the sum of squared feature distances over ordered pairs in one bucket
 */
public record Cost(double objective, double estimationError, double similarityError) {}
