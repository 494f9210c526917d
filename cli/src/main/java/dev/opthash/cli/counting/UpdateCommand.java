package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.sketch.Sketch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "update",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Count more. On any error the sketch stays as it was.",
    footer = {
      "%nA sketch does not remember --key or --field, so give them each time.",
      "Updates of one sketch wait for each other. To count in parallel, see 'shard'.",
      "%nExamples:",
      "  opthash update pages.sketch tuesday.txt wednesday.txt.gz",
      "  opthash update week.sketch monday.txt --subtract",
      "  opthash update pages.sketch events.jsonl.zst --key req.path"
    })
public final class UpdateCommand implements Action {
  @Parameters(index = "0", paramLabel = "SKETCH", description = "The sketch to change.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "STREAM",
      description = "One key a line, or tables (default: standard input).")
  List<String> streams = new ArrayList<>();

  @Option(
      names = "--subtract",
      description = "Take the rows away from a linear sketch. They must have been counted.")
  boolean subtract;

  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    SketchLock.change(
        console,
        file,
        streams,
        sketch -> subtract ? subtract(console, sketch) : update(console, sketch));
  }

  private List<String> subtract(Console console, Sketch sketch) {
    MergeCommand.checkCanSubtract(file, sketch);
    long before = sketch.total();
    Inputs.forEachFile(
        console,
        streams,
        input,
        Wanted.COUNTS,
        rows ->
            Inputs.forEachRow(
                console,
                rows,
                row ->
                    sketch.update(row.keyBytes(), row.keyOffset(), row.keyLength(), -row.count())));
    return List.of(
        "Took " + (before - sketch.total()) + " away; the total is " + sketch.total() + ".");
  }

  private List<String> update(Console console, Sketch sketch) {
    long before = sketch.total();
    try {
      StreamCounter.count(console, streams, input, sketch);
    } catch (InputException fault) {
      if (!String.valueOf(fault.getMessage()).contains("\" is negative")) {
        throw fault;
      }
      throw new InputException(
          fault.getMessage()
              + "; to take rows away, give their counts without the sign, with"
              + " --subtract, to a sketch in the linear mode");
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "Counted " + (sketch.total() - before) + " more; the total is " + sketch.total() + ".");
    notes.addAll(SketchView.warnings(sketch.info()));
    return notes;
  }
}
