package dev.opthash.cli.counting;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Tally;
import java.util.List;
import java.util.function.Consumer;

/** Counts the rows of files into a sketch. After an error, the sketch must not be saved. */
final class StreamCounter {
  private StreamCounter() {}

  /** Gives the counter whole keys. With no files, it counts standard input. */
  static void count(
      Console console, List<String> streams, InputOptions input, CountingThread.Counter counter) {
    int processors = Runtime.getRuntime().availableProcessors();
    try (CountingThread counting = new CountingThread(counter, 0, Integer.MAX_VALUE, processors)) {
      Inputs.forEachFile(
          console,
          streams,
          input,
          Wanted.COUNTS,
          rows -> Inputs.forEachRow(console, rows, counting::add));
      counting.finish();
    }
  }

  /** With no files, it counts standard input. */
  static void count(Console console, List<String> streams, InputOptions input, Sketch sketch) {
    SketchInfo info = sketch.info();
    List<String> needed = info.featureNames();
    Tally tally = SketchAccess.tallyOf(sketch);
    try (CountingThread counting = new CountingThread(tally)) {
      Inputs.forEachFile(
          console,
          streams,
          input,
          new Wanted(true, !needed.isEmpty(), null),
          rows -> {
            FeatureColumns features = new FeatureColumns(needed, rows, false);
            Consumer<RowReader> action =
                !tally.layout().shape().countsByGroup() && needed.isEmpty()
                    ? counting::add
                    : row ->
                        sketch.update(
                            row.keyBytes(),
                            row.keyOffset(),
                            row.keyLength(),
                            row.count(),
                            features.of(row));
            Inputs.forEachRow(console, rows, action);
            if (features.isEmpty()
                && !needed.isEmpty()
                && tally.has(FallbackKind.Trait.ANSWERS_FROM_SAMPLES)) {
              console.note(FeatureColumns.unused(needed));
            }
          });
      counting.finish();
    }
  }
}
