package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.Report;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** Where a report goes. */
final class ReportFlags {
  /** Progress is counted in thousandths. */
  private static final int STEPS = 1000;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Also write a page with charts, or CSV or JSON if the name ends so. May be repeated.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  private boolean reportOnStdout;

  /** Call before any work, and before any solver loads. */
  void prepare(Console console, String... inputs) {
    for (Path file : files) {
      if (Storage.isStandard(file)) {
        throw new BadArgumentException("--report needs a file; for standard output, use --json");
      }
      Storage.checkOutput(file, inputs);
      if (Storage.isStandardOutput(file)) {
        if (json) {
          throw new BadArgumentException(
              "--json and --report " + file + " both need standard output");
        }
        reportOnStdout = true;
      }
    }
    console.shieldResults();
  }

  void publish(Console console, String task, Function<DoubleConsumer, Report<?>> work) {
    Report<?> report;
    try (Bar bar = new Bar(console, task, STEPS)) {
      report = work.apply(done -> bar.at((long) (STEPS * done), ""));
    }
    for (Path file : files) {
      String name = file.toString().toLowerCase(Locale.ROOT);
      Storage.save(
          console,
          file,
          (name.endsWith(".csv")
                  ? report.toCsv()
                  : name.endsWith(".json") ? report.toJson() : report.toHtml())
              .getBytes(UTF_8));
      console.note("Wrote " + file + ".");
    }
    if (reportOnStdout) {
      console.note(report.toText());
    } else {
      console.println(json ? report.toJson() : report.toText());
    }
  }
}
