package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Units;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.SketchLoader;
import dev.opthash.harness.internal.Json;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "top",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "List the heaviest keys of files, a pipe or a sketch.",
    footer = {
      "%nEach line has a key, a tab and its estimate. A backslash or a control character in a key"
          + " is escaped, as in \\t, and a key that was too long to keep whole ends in \\...",
      "%nExamples:",
      "  opthash top access.log --field 7",
      "  opthash top events.jsonl.gz --key req.path --count bytes -n 20",
      "  opthash top pages.sketch --json"
    })
public final class TopCommand implements Action {
  private static final int USUAL_KEYS = 10;

  /** Streams get this memory, or so much for each key that is listed if that is more. */
  private static final long USUAL_MEMORY = 250_000;

  private static final long MEMORY_A_KEY = 1_000;

  /** A short list from streams has the room of this many names, so that long keys stay whole. */
  private static final int LEAST_NAMES = 30;

  @Parameters(
      paramLabel = "SKETCH|STREAM",
      description =
          "One sketch that was made with --top, or files to count (default: standard input).")
  List<String> files = new ArrayList<>();

  @Option(names = "-n", paramLabel = "N", description = "How many keys to list (default: 10).")
  @Nullable Integer keys;

  @Option(names = "--json", description = "Print one JSON list.")
  boolean json;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Units.Bytes.class,
      description =
          "The sketch to count streams in (default: 250KB, or 1KB a key listed if that is more).")
  @Nullable Long memory;

  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    int wanted = keys == null ? USUAL_KEYS : keys;
    if (wanted < 1) {
      throw new BadArgumentException("-n must be at least 1, not " + wanted);
    }
    List<String> names = files.isEmpty() ? List.of("-") : files;
    Optional<String> saved =
        names.stream().filter(name -> SketchLoader.isSketchOrTable(console, name)).findFirst();
    Sketch sketch = saved.isPresent() ? load(console, saved.get()) : count(console, wanted);
    TopView view = new TopView(sketch, sketch.top(wanted));
    if (json) {
      console.println(Json.of(view.fields()));
    } else {
      view.lines().forEach(console::println);
    }
    console.flush();
    view.notes().forEach(console::note);
  }

  private Sketch load(Console console, String file) {
    if (files.size() > 1) {
      throw new InputException(
          file + ": it is no stream of keys; top takes one sketch alone, so merge or update first");
    }
    if (memory != null || input.picksColumns()) {
      throw new BadArgumentException(
          "--memory, --key, --field and --count are for streams, and "
              + file
              + " is counted already");
    }
    Sketch sketch =
        SketchLoader.open(
            console,
            Path.of(file),
            loaded -> loaded,
            table -> {
              throw new BadArgumentException(
                  "a packed table holds no keys to list; give top the counts that were packed");
            });
    int named = sketch.info().top();
    if (named == 0) {
      throw new InputException(
          (file.equals("-") ? "standard input" : file)
              + ": it keeps no names; make it with --top, as in 'opthash count STREAM --memory"
              + " 120KB --top 100 -o SKETCH', or give top the stream itself");
    }
    if (keys != null && keys > named) {
      console.note("Note: the sketch was made with --top " + named + ", and can list no more.");
    }
    return sketch;
  }

  private Sketch count(Console console, int wanted) {
    long bytes =
        memory != null
            ? memory
            : Math.max(USUAL_MEMORY, MEMORY_A_KEY * Math.min(wanted, 1_000_000));
    Sketch sketch =
        Sketch.create(bytes, (int) Math.max(wanted, Math.min(LEAST_NAMES, bytes / MEMORY_A_KEY)));
    StreamCounter.count(console, files, input, sketch);
    return sketch;
  }
}
