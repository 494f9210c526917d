package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileNames;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.Saver;
import dev.opthash.cli.output.SketchLock;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "update",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Count more of the stream. On any error the sketch stays as it was.",
    footer = {
      "%nUpdates of one sketch wait for each other. To count in parallel, see 'shard'.",
      "%nExamples:",
      "  opthash update pages.sketch tuesday.txt wednesday.txt.gz",
      "  cut -d' ' -f7 access.log | opthash update pages.sketch"
    })
public final class UpdateCommand implements Action {
  @Parameters(index = "0", paramLabel = "SKETCH", description = "The sketch to change.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "STREAM",
      description = "One key a line, or tables (default: standard input).")
  List<String> streams = new ArrayList<>();

  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    if (FileNames.isDash(file)) {
      throw new BadArgumentException("the sketch must be a file, since it is written back");
    }
    Path target = target();
    if (Files.isRegularFile(target) && OutputChecks.isStream(target)) {
      throw new InputException(file + ": the sketch must have a name, since it is written back");
    }
    for (String stream : streams) {
      if (!stream.equals("-") && FileNames.sameFile(target, Path.of(stream))) {
        throw new InputException(stream + ": it is the sketch itself, and no stream of keys");
      }
    }
    SketchLock.around(console, target, loader -> update(console, loader.apply(target), target));
  }

  /**
   * The sketch's real path. The name given may be a link such as /dev/fd/3, and saving to that
   * would append to the file instead of replacing it.
   */
  private Path target() {
    try {
      return Files.isSymbolicLink(file) ? file.toRealPath() : file;
    } catch (IOException unreadable) {
      // The load that follows fails too, and reports the cause.
      return file;
    }
  }

  private void update(Console console, Sketch sketch, Path target) {
    long before = sketch.total();
    StreamCounter.count(console, streams, input, sketch, /* noteLines= */ false);
    Saver.save(console, target, sketch.toBytes());
    console.note(
        "Counted " + (sketch.total() - before) + " more; the total is " + sketch.total() + ".");
    SketchView.warnings(sketch.info()).forEach(console::note);
  }
}
