package dev.opthash.spark;

import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.format.SketchFile;
import org.apache.spark.sql.SparkSession;

/** A handle on a broadcast sketch, which each executor parses once. */
final class LearnedLayout implements SharedLayout {
  private static final long serialVersionUID = 1;

  private record Parsed(Layout layout, int schemeId) {
    static Parsed of(byte[] sketch) {
      Layout layout = SketchFile.read(sketch).layout();
      return new Parsed(layout, layout.checksum());
    }
  }

  private final ParsedBroadcast<Parsed> sketch;

  LearnedLayout(SparkSession spark, byte[] learned) {
    sketch = new ParsedBroadcast<>(spark, learned, Parsed::of);
  }

  byte[] learned() {
    return sketch.bytes();
  }

  @Override
  public Layout layout() {
    return sketch.parsed().layout();
  }

  @Override
  public int schemeId() {
    return sketch.parsed().schemeId();
  }
}
