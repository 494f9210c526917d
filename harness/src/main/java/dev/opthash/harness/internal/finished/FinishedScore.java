package dev.opthash.harness.internal.finished;

import dev.opthash.harness.internal.evaluate.MeanErrors;

/**
 * One contender at one budget.
 *
 * @param errors over the keys of the stream
 * @param falsePositiveRate the share of other keys whose estimate is above 0
 * @param meanAbsentEstimate the mean estimate of other keys, with those that read 0
 */
public record FinishedScore(
    Contender contender,
    long memory,
    long bytes,
    String setting,
    MeanErrors errors,
    double falsePositiveRate,
    double meanAbsentEstimate) {}
