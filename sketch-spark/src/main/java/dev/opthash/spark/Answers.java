package dev.opthash.spark;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchFiles;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * What a sketch and a table both answer, to the thread that opened them.
 *
 * @param sketch gives a sketch that must not be changed, and throws for a table
 */
record Answers(
    ToDoubleFunction<byte[]> estimate, ToLongFunction<byte[]> upperBound, Supplier<Sketch> sketch) {
  private static final FileMemo<Answers> RECENT = new FileMemo<>(Answers::parse);

  static Answers of(byte[] file) {
    return RECENT.of(file);
  }

  private static Answers parse(byte[] file) {
    return SketchFiles.open(
        file,
        sketch -> new Answers(sketch::estimate, sketch::upperBound, () -> sketch),
        table ->
            new Answers(
                key -> (double) table.estimate(key),
                table::upperBound,
                () -> Sketch.fromBytes(table.toBytes())));
  }
}
