package dev.opthash.cli.studies;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.command.Units;
import dev.opthash.cli.counting.LearnerFlags;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.solving.SchemeFile;
import dev.opthash.harness.Evaluation;
import dev.opthash.harness.FinishedEvaluation;
import dev.opthash.harness.Recording;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "evaluate",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Measure our errors on a stream beside rivals, at equal bytes.",
    footer = {
      "%nExamples:",
      "  opthash evaluate words.txt.gz --memory 4KB,120KB",
      "  opthash evaluate views.tsv --period day --memory 40KB --report views.html",
      "  opthash evaluate words.txt.gz --finished --report tables.html"
    })
public final class EvaluateCommand implements Action {
  @Parameters(paramLabel = "STREAM", description = "One key a line, or a table, in time order.")
  String file = "";

  @Option(
      names = "--memory",
      split = ",",
      paramLabel = "SIZE",
      converter = Units.Bytes.class,
      description = "The budgets to try (default with --finished: up to the exact table's size).")
  List<Long> budgets = new ArrayList<>();

  @Option(
      names = "--finished",
      description = "Take the counts as finished, and measure a packed table beside sketches.")
  boolean finished;

  @Option(
      names = "--prefix",
      paramLabel = "10%|ROWS",
      description = "The rows to learn from (default: the first period, or else 10%%).")
  @Nullable String prefix;

  @Option(
      names = "--period",
      paramLabel = "COLUMN",
      description = "The column that names each row's period, such as its day.")
  @Nullable String period;

  @Option(
      names = "--paper-memory",
      description = "Add the paper's estimator, with its memory counted as the paper does.")
  boolean paperMemory;

  @Option(
      names = "--scheme",
      paramLabel = "FILE",
      description =
          "In every learned mode, use the keys and buckets that 'opthash solve -o' wrote.")
  @Nullable String scheme;

  @Mixin ReportFlags reportFlags;
  @Mixin LearnerFlags learnerFlags;
  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    reportFlags.prepare(console, file, scheme == null ? file : scheme);
    if (finished) {
      evaluateFinished(console);
    } else {
      evaluateStream(console);
    }
  }

  private void evaluateFinished(Console console) {
    if (prefix != null || period != null || paperMemory || scheme != null) {
      throw new BadArgumentException(
          "--finished gives every estimator all the counts, so it takes no --prefix, --period,"
              + " --scheme or --paper-memory");
    }
    FinishedEvaluation evaluation =
        new FinishedEvaluation(budgets)
            .withPacker(learnerFlags.packer())
            .withLearner(learnerFlags.learner(), learnerFlags.options());
    Recording stream = read(console);
    reportFlags.publish(
        console,
        "Evaluating",
        progress -> evaluation.withProgress(progress).run(Inputs.shortName(file), stream));
  }

  private void evaluateStream(Console console) {
    if (scheme != null && paperMemory) {
      throw new BadArgumentException(
          "--paper-memory chooses its own keys, so it does not go with --scheme");
    }
    if (budgets.isEmpty()) {
      throw new BadArgumentException(
          "evaluate needs --memory, as in --memory 4KB,120KB, or --finished");
    }
    Evaluation plain =
        new Evaluation(budgets).withLearner(learnerFlags.learner(), learnerFlags.options());
    if (scheme != null) {
      SchemeFile saved = SchemeFile.read(console, scheme);
      plain = plain.withScheme(saved.keys(), saved.scheme());
    }
    Recording stream = read(console);
    Evaluation cut =
        prefix == null ? plain : plain.withPrefixRows(prefixRows(prefix, stream.rows()));
    Evaluation evaluation = paperMemory ? cut.withPaperAccounting() : cut;
    reportFlags.publish(
        console,
        "Evaluating",
        progress -> evaluation.withProgress(progress).run(Inputs.shortName(file), stream));
  }

  private Recording read(Console console) {
    try (RowReader rows =
        Inputs.open(console, file, input, new Wanted(true, learnerFlags.usesFeatures(), period))) {
      Recording stream = new Recording(rows.featureNames());
      Inputs.forEachRow(
          console,
          rows,
          row -> {
            if (period != null) {
              stream.period(row.label());
            }
            stream.add(row.key(), row.count(), row.features());
          });
      if (stream.rows() == 0) {
        throw Inputs.empty(rows);
      }
      return stream;
    }
  }

  /** The rows that --prefix asks for, as a percentage of the stream or as a number. */
  private static int prefixRows(String text, int rows) {
    double wanted = 0;
    if (text.matches("\\d+(\\.\\d+)?%")) {
      double percent = Double.parseDouble(text.substring(0, text.length() - 1));
      wanted = percent == 0 ? 0 : Math.max(1, Math.floor(rows * percent / 100));
    } else if (text.matches("\\d+")) {
      wanted = Double.parseDouble(text);
    }
    if (wanted < 1 || wanted > rows) {
      throw new BadArgumentException(
          "--prefix must be a share such as 10%, or from 1 to the stream's "
              + rows
              + " rows, not "
              + text);
    }
    return (int) wanted;
  }
}
