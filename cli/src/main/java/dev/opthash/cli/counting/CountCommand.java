package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.command.Units;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputKind;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "count",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Count a stream into a new sketch. Those of one size merge.",
    footer = {
      "%nExamples:",
      "  opthash count monday.txt tuesday.txt.gz --memory 120KB -o pages.sketch",
      "  opthash count access.log --field 7 --memory 30KB --top 100 -o pages.sketch"
    })
public final class CountCommand implements Action {
  @Parameters(
      paramLabel = "STREAM",
      description = "One key a line, or tables (default: standard input).")
  List<String> streams = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "SKETCH",
      description = "The file to write.")
  Path output = Path.of("");

  @Mixin ForceFlag force;

  @Option(
      names = "--memory",
      required = true,
      paramLabel = "SIZE",
      converter = Units.Bytes.class,
      description = "The most bytes, such as 120KB. 1 KB is 1,000 bytes.")
  long memory;

  @Option(
      names = "--mode",
      paramLabel = "M",
      description = "hybrid (the default), or linear, which can subtract.")
  Mode mode = Mode.HYBRID;

  @Mixin TopFlag top;
  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    List<String> files = Inputs.orStandardInput(streams);
    force.check(output, OutputKind.SKETCH, files.toArray(String[]::new));
    Sketch sketch = Sketch.create(memory, top.keys, mode);
    StreamCounter.count(console, files, input, sketch);
    byte[] bytes = sketch.toBytes();
    SketchLock.replace(console, output, bytes);
    console.note(
        "Wrote "
            + output
            + ": "
            + Text.whole(bytes.length)
            + " bytes, with a total count of "
            + Text.whole(sketch.total())
            + ".");
  }
}
