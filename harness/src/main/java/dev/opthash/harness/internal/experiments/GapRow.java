package dev.opthash.harness.internal.experiments;

/** What {@code auto} came to on one instance. {@code chain} holds the backends that ran. */
public record GapRow(
    String kind,
    int keys,
    int features,
    int buckets,
    double lambda,
    double timeLimit,
    double objective,
    double lowerBound,
    double gap,
    double seconds,
    String chain) {}
