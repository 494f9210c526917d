package dev.opthash.harness.internal.experiments;

import dev.opthash.harness.internal.report.Page;
import java.util.List;

/** What a study measured, and the page that reports it. */
public record StudyResult(List<CellSummary> cells, Page page) {}
