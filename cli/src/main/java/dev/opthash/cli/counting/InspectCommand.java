package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Sketch;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Show where a sketch's bytes go, or a table's size and errors.",
    footer = {
      "%nExamples:",
      "  opthash inspect pages.sketch",
      "  opthash inspect words.table --json"
    })
public final class InspectCommand implements Action {
  @Parameters(paramLabel = "FILE", description = "The sketch or table to describe.")
  Path file = Path.of("");

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run(Console console) {
    console.println(SketchLoader.open(console, file, this::describe, this::describe));
  }

  private String describe(Sketch sketch) {
    return json ? Json.of(SketchView.fields(sketch)) : SketchView.text(sketch);
  }

  private String describe(CountTable table) {
    TableView view = new TableView(table.info());
    return json ? Json.of(view.fields()) : view.text(view.facts());
  }
}
