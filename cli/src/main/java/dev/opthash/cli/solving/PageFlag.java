package dev.opthash.cli.solving;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileNames;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.Saver;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that asks {@code solve} or {@code check} for a page of the buckets. */
final class PageFlag {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page of the buckets, with charts.")
  @Nullable Path file;

  /**
   * Checks the file before any work, and tells whether it is standard output.
   *
   * @param scheme the command's other output
   */
  boolean prepare(ForceFlag force, boolean json, @Nullable Path scheme, String... inputs) {
    if (file == null) {
      return false;
    }
    if (FileNames.isDash(file)) {
      throw new BadArgumentException("--report needs a file; for standard output, use --json");
    }
    if (ReportFormat.of(file) != ReportFormat.HTML) {
      throw new BadArgumentException(
          "--report writes an HTML page, not "
              + file
              + "; -o writes the scheme as CSV, and --json prints JSON");
    }
    if (scheme != null
        && scheme.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
      throw new BadArgumentException("--report and -o both name " + file);
    }
    force.check(file, ReportFormat.KIND, inputs);
    OutputChecks.checkCanBeMade(file);
    return OutputChecks.takesStandardOutput("--report", file, json);
  }

  /** Makes the page and saves it, if it was asked for. */
  void write(Console console, Supplier<Page> page) {
    if (file != null) {
      Saver.save(console, file, page.get().toHtml().getBytes(UTF_8));
      console.note("Wrote " + file + ".");
    }
  }
}
