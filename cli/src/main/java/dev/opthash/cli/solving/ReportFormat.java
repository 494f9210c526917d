package dev.opthash.cli.solving;

import dev.opthash.cli.output.OutputKind;
import dev.opthash.harness.Report;
import java.nio.file.Path;
import java.util.Locale;

/** The forms in which a report is saved. */
public enum ReportFormat {
  HTML,
  CSV,
  JSON;

  /** A report's page, its JSON, or the columns with which the CSV of each study starts. */
  public static final OutputKind KIND =
      OutputKind.text(
          "a report",
          String.join(
              "|",
              "(?s)<!DOCTYPE html>.*\\.verdict \\{ background: #eef4fb; border-left: ",
              "\\{\\R  \"title\" : \"[^\n]*\",\\R  \"verdict\" : \\[",
              "instance,solver,formulation,seed,status,objective,lowerBound,gapToBest,",
              "estimator,memory,bytes,setting,(averageError,weightedError|period,all.average),",
              "metric,method,x,mean,standardDeviation\\R",
              "kind,keys,features,buckets,lambda,timeLimit,objective,lowerBound,"));

  /** The format that the name's ending picks. Any other name gets a page. */
  public static ReportFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".csv") ? CSV : name.endsWith(".json") ? JSON : HTML;
  }

  public String render(Report<?> report) {
    return switch (this) {
      case HTML -> report.toHtml();
      case CSV -> report.toCsv();
      case JSON -> report.toJson();
    };
  }
}
