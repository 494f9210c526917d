package dev.opthash.solver;

/**
 * What a scheme costs.
 *
 * @param objective λ · estimationError + (1 − λ) · similarityError
 * @param estimationError the sum over keys of the distance from a key's count to its bucket's mean
 * @param similarityError the sum of squared feature distances over ordered pairs in one bucket
 */
public record Cost(double objective, double estimationError, double similarityError) {}
