package dev.opthash.cli.studies;

import dev.opthash.harness.Report;
import java.nio.file.Path;
import java.util.Locale;

/** The forms in which a report is saved. */
enum ReportFormat {
  HTML,
  CSV,
  JSON;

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
