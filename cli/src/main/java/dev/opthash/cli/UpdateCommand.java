package dev.opthash.cli;

import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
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
final class UpdateCommand implements Action {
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
    if (Storage.isStandard(file)) {
      throw new BadArgumentException("the sketch must be a file, since it is written back");
    }
    Path target = target();
    if (Files.isRegularFile(target) && Storage.isStream(target)) {
      throw new InputException(file + ": the sketch must have a name, since it is written back");
    }
    for (String stream : streams) {
      if (!stream.equals("-") && Storage.sameFile(target, Path.of(stream))) {
        throw new InputException(stream + ": it is the sketch itself, and no stream of keys");
      }
    }
    SketchLock.around(console, target, loader -> update(console, loader.apply(target), target));
  }

  /** The file behind a link, which may be a descriptor's: a save to that would only append. */
  private Path target() {
    try {
      return Files.isSymbolicLink(file) ? file.toRealPath() : file;
    } catch (IOException unreadable) {
      // Loading it will say why.
      return file;
    }
  }

  private void update(Console console, Sketch sketch, Path target) {
    SketchInfo info = sketch.info();
    List<String> needed = info.featureNames();
    long before = sketch.total();
    for (String stream : streams.isEmpty() ? List.of("-") : streams) {
      try (RowReader rows =
          Inputs.open(console, stream, input, new Wanted(true, !needed.isEmpty(), null))) {
        FeatureColumns features = new FeatureColumns(needed, rows, false);
        Inputs.forEachRow(
            console,
            rows,
            row ->
                sketch.update(
                    row.keyBytes(),
                    row.keyOffset(),
                    row.keyLength(),
                    row.count(),
                    features.of(row)));
        if (features.isEmpty() && !needed.isEmpty() && info.mode() == Mode.STATIC) {
          console.note(FeatureColumns.unused(needed));
        }
      }
    }
    Storage.save(console, target, sketch.toBytes());
    console.note(
        "Counted " + (sketch.total() - before) + " more; the total is " + sketch.total() + ".");
    SketchView.warnings(sketch.info()).forEach(console::note);
  }
}
