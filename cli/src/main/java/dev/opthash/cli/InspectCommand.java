package dev.opthash.cli;

import dev.opthash.harness.internal.Json;
import dev.opthash.harness.internal.TextTable;
import dev.opthash.sketch.Sketch;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Show what a sketch holds.",
    footer = {
      "%nExamples:",
      "  opthash inspect pages.sketch",
      "  opthash inspect pages.sketch --json"
    })
final class InspectCommand implements Action {
  @Parameters(paramLabel = "SKETCH", description = "The sketch to describe.")
  Path file = Path.of("");

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run(Console console) {
    Sketch sketch = Storage.load(console, file);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("bytes", sketch.toBytes().length);
    fields.put("total", sketch.total());
    fields.put("storedKeys", sketch.storedKeys());
    fields.put("buckets", sketch.buckets());
    TextTable facts = TextTable.ofFacts();
    fields.forEach((name, value) -> facts.add(name, value.toString()));
    console.println(json ? Json.of(fields) : facts.toString());
  }
}
