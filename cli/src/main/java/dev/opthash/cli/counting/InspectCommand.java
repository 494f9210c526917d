package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.SketchLoader;
import dev.opthash.harness.internal.Json;
import dev.opthash.sketch.Sketch;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Show what a sketch holds, where its bytes go, and why.",
    footer = {
      "%nExamples:",
      "  opthash inspect pages.sketch",
      "  opthash inspect pages.sketch --json"
    })
public final class InspectCommand implements Action {
  @Parameters(paramLabel = "SKETCH", description = "The sketch to describe.")
  Path file = Path.of("");

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run(Console console) {
    Sketch sketch = SketchLoader.load(console, file);
    console.println(json ? Json.of(SketchView.fields(sketch)) : SketchView.text(sketch));
  }
}
