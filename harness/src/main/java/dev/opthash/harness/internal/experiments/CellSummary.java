package dev.opthash.harness.internal.experiments;

/** One metric of one method at one value x of a study's variable, over the repeats. */
public record CellSummary(
    String metric, String method, double x, double mean, double standardDeviation) {}
