package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.command.Units;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.Interruption;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
      "%nEach line has a key, a tab and its count, and equal counts are in the order of their keys'"
          + " bytes. Ctrl-C lists what was counted so far. A backslash or a control character in a"
          + " key is escaped, as in \\t, and a key that was too long to keep whole ends in \\...",
      "%nExamples:",
      "  opthash top access.log --field 7",
      "  opthash top access.log --quoted --field 9",
      "  opthash top events.jsonl.gz --key req.path --count bytes -n 20",
      "  opthash top pages.sketch --json"
    })
public final class TopCommand implements Action {
  private static final int DEFAULT_KEYS = 10;

  private static final int MAX_KEYS = 1_000_000;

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
          "Count streams in a sketch of this size. Default: count exactly, for as many keys as fit"
              + " in under half of the heap and 400 MB, and in a sketch after that.")
  @Nullable Long memory;

  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    int limit = keys == null ? DEFAULT_KEYS : keys;
    if (limit < 1) {
      throw new BadArgumentException("-n must be at least 1, not " + limit);
    }
    try (Interruption unused = console.stopReadingOnInterrupt()) {
      TopList list = list(console, limit);
      if (json) {
        console.println(Json.of(list.rows().stream().map(TopRow::fields).toList()));
      } else {
        list.rows().forEach(row -> console.println(row.line()));
      }
      console.flush();
      list.notes().forEach(console::note);
      if (console.stopSignal().isRaised()) {
        console.note("Note: it was interrupted, so these are the counts so far.");
      }
    }
  }

  private TopList list(Console console, int limit) {
    for (String file : Inputs.orStandardInput(files)) {
      if (SketchLoader.isSketchOrTable(console, file)) {
        return TopList.of(
            load(console, file),
            limit,
            "A sketch made with a larger --memory and --top has more room, up to 65,534 bytes a"
                + " key.");
      }
    }
    if (limit > MAX_KEYS) {
      throw new BadArgumentException("-n must be at most 1,000,000 for streams, not " + limit);
    }
    if (memory != null) {
      Sketch sketch = TopList.sketchFor(limit, memory);
      StreamCounter.count(console, files, input, sketch);
      return TopList.of(sketch, limit, "Without --memory, keys are kept whole.");
    }
    TopCounter counter = new TopCounter(limit, Runtime.getRuntime().maxMemory());
    StreamCounter.count(console, files, input, counter);
    return counter.list();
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
          Inputs.displayName(file)
              + ": it keeps no names; make it with --top, as in 'opthash count STREAM --memory"
              + " 120KB --top 100 -o SKETCH', or give top the stream itself");
    }
    if (keys != null && keys > named) {
      console.note("Note: the sketch was made with --top " + named + ", and can list no more.");
    }
    return sketch;
  }
}
