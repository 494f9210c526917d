package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Page;

/** The runs of a comparison with their statistics, and the page that reports them. */
public record ComparisonResult(ComparisonStatistics statistics, Page page) {}
