package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputKind;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "shard",
    description = "Write an empty sketch of the same scheme, to count a part in.",
    footer = {
      "%nSketches that count made with one size merge as they are, and need no shards.",
      "%nExample:",
      "  opthash shard pages.sketch -o east.sketch",
      "  opthash update east.sketch east.txt",
      "  opthash merge pages.sketch east.sketch -o pages.sketch"
    })
public final class ShardCommand implements Action {
  @Parameters(paramLabel = "SKETCH", description = "A static or hybrid sketch.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "EMPTY",
      description = "The file to write.")
  Path output = Path.of("");

  @Mixin ForceFlag force;

  @Override
  public void run(Console console) {
    force.check(output, OutputKind.SKETCH, file.toString());
    Sketch sketch = SketchLoader.load(console, file);
    try {
      SketchLock.replace(console, output, sketch.shard().toBytes());
    } catch (BadArgumentException refused) {
      throw new InputException(file + ": " + refused.getMessage());
    }
  }
}
