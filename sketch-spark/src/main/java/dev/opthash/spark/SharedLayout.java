package dev.opthash.spark;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.HashedSketch;
import java.io.Serializable;
import org.apache.spark.sql.SparkSession;

/** A handle on a broadcast sketch, which each executor parses once. */
final class SharedLayout implements Serializable {
  private static final long serialVersionUID = 3;

  private record Parsed(HashedSketch scheme, int schemeId) {
    static Parsed of(byte[] sketch) {
      HashedSketch scheme = HashedSketch.of(Sketch.fromBytes(sketch));
      return new Parsed(scheme, scheme.schemeChecksum());
    }
  }

  private final ParsedBroadcast<Parsed> sketch;

  SharedLayout(SparkSession spark, byte[] learned) {
    sketch = new ParsedBroadcast<>(spark, learned, Parsed::of);
  }

  byte[] learned() {
    return sketch.bytes();
  }

  /** The learned sketch, to take the scheme from. Tasks share it, so it must not be changed. */
  HashedSketch scheme() {
    return sketch.parsed().scheme();
  }

  int schemeId() {
    return sketch.parsed().schemeId();
  }
}
