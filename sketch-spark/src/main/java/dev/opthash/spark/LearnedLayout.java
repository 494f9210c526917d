package dev.opthash.spark;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.HashedSketch;
import org.apache.spark.sql.SparkSession;

/** A handle on a broadcast sketch, which each executor parses once. */
final class LearnedLayout implements SharedLayout {
  private static final long serialVersionUID = 1;

  private record Parsed(HashedSketch scheme, int schemeId) {
    static Parsed of(byte[] sketch) {
      HashedSketch scheme = HashedSketch.of(Sketch.fromBytes(sketch));
      return new Parsed(scheme, scheme.schemeChecksum());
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
  public HashedSketch empty() {
    return sketch.parsed().scheme().emptyCopy();
  }

  @Override
  public int schemeId() {
    return sketch.parsed().schemeId();
  }
}
