package dev.opthash.cli;

import dev.opthash.cli.input.InputException;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "shard",
    description =
        "Write a sketch of the same scheme with no counts, to count a part of the stream.",
    footer = {
      "%nExample:",
      "  opthash shard pages.sketch -o east.sketch",
      "  opthash update east.sketch east.txt",
      "  opthash merge pages.sketch east.sketch -o pages.sketch"
    })
final class ShardCommand implements Action {
  @Parameters(paramLabel = "SKETCH", description = "A static or hybrid sketch.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "EMPTY",
      description = "The file to write.")
  Path output = Path.of("");

  @Override
  public void run(Console console) {
    Storage.checkOutput(output, file.toString());
    Sketch sketch = Storage.load(console, file);
    try {
      Storage.replace(console, output, sketch.shard().toBytes());
    } catch (BadArgumentException refused) {
      throw new InputException(file + ": " + refused.getMessage());
    }
  }
}
