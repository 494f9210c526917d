package dev.opthash.cli.studies;

import dev.opthash.cli.output.OutputKind;
import dev.opthash.harness.Report;
import java.nio.file.Path;
import java.util.Locale;

/** The forms in which a report is saved. */
enum ReportFormat {
  HTML,
  CSV,
  JSON;

  /** A report's page, its JSON, or the first columns of any study's CSV. */
  static final OutputKind KIND =
      OutputKind.text(
          "a report",
          "(?s)<!DOCTYPE html>.*\\.verdict \\{"
              + "|\\{\\s*\"title\".*\"verdict\""
              + "|instance,solver,|estimator,memory,|metric,method,|kind,keys,");

  /** The format that the name's ending picks. Any other name gets a page. */
  static ReportFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".csv") ? CSV : name.endsWith(".json") ? JSON : HTML;
  }

  String render(Report<?> report) {
    return switch (this) {
      case HTML -> report.toHtml();
      case CSV -> report.toCsv();
      case JSON -> report.toJson();
    };
  }
}
