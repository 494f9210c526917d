package dev.opthash.cli;

import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.harness.Evaluation;
import dev.opthash.harness.Recording;
import dev.opthash.harness.internal.Json;
import dev.opthash.harness.internal.Text;
import dev.opthash.harness.internal.TextTable;
import dev.opthash.learn.Learner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "evaluate",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Measure errors on a stream, beside other sketches at equal bytes.",
    footer = {"%nExamples:", "  opthash evaluate words.txt.gz --memory 4KB,120KB"})
final class EvaluateCommand implements Action {
  @Parameters(paramLabel = "STREAM", description = "One key a line, or a table, in time order.")
  String file = "";

  @Option(
      names = "--memory",
      required = true,
      split = ",",
      paramLabel = "SIZE",
      converter = Units.Bytes.class,
      description = "The budgets to try.")
  List<Long> budgets = new ArrayList<>();

  @Option(
      names = "--prefix",
      paramLabel = "10%|ROWS",
      description = "The rows to learn from (default: 10%%).")
  String prefix = "10%";

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin LearnerFlags learnerFlags;
  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    console.shieldResults();
    Learner learner = learnerFlags.learner();
    Recording stream;
    try (RowReader rows =
        Inputs.open(console, file, input, new Wanted(true, learnerFlags.usesFeatures(), null))) {
      stream = new Recording(rows.featureNames());
      if (Inputs.forEachRow(
              console, rows, row -> stream.add(row.key(), row.count(), row.features()))
          == 0) {
        throw Inputs.empty(rows);
      }
    }
    List<Evaluation.Result> results =
        Evaluation.run(stream, prefixRows(prefix, stream.rows()), budgets, learner);
    console.println(json ? Json.of(Map.of("results", results)) : table(results));
  }

  static int prefixRows(String text, int rows) {
    double wanted = 0;
    if (text.matches("\\d+(\\.\\d+)?%")) {
      double percent = Double.parseDouble(text.substring(0, text.length() - 1));
      wanted = percent == 0 ? 0 : Math.max(1, Math.floor(rows * percent / 100));
    } else if (text.matches("\\d+")) {
      wanted = Double.parseDouble(text);
    }
    if (wanted < 1 || wanted > rows) {
      throw new IllegalArgumentException(
          "--prefix must be a share such as 10%, or from 1 to the stream's "
              + rows
              + " rows, not "
              + text);
    }
    return (int) wanted;
  }

  static String table(List<Evaluation.Result> results) {
    TextTable table =
        new TextTable(">Memory", "Estimator", ">Bytes", ">Average error", ">Weighted error");
    for (Evaluation.Result result : results) {
      table.add(
          Text.bytes(result.memory()),
          result.estimator(),
          Text.number((double) result.bytes()),
          Text.number(result.averageError()),
          Text.number(result.weightedError()));
    }
    return table.toString();
  }
}
