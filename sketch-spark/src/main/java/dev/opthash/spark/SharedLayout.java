package dev.opthash.spark;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.HashedSketch;
import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A handle on a broadcast sketch, which each executor parses once. The broadcast is a plain byte
 * array, which Kryo takes with no registration.
 */
final class SharedLayout implements Serializable {
  private static final long serialVersionUID = 2;

  private record Parsed(HashedSketch scheme, int schemeId) {
    static Parsed of(byte[] sketch) {
      HashedSketch scheme = HashedSketch.of(Sketch.fromBytes(sketch));
      return new Parsed(scheme, scheme.schemeChecksum());
    }
  }

  /**
   * An executor's tasks all get the same array from a broadcast, so its identity is the key. An
   * entry goes when Spark drops the array.
   */
  @SuppressWarnings("ArrayAsKeyOfSetOrMap")
  private static final Map<byte[], Parsed> PARSED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Broadcast<byte[]> sketch;

  /** Spares a task the lock of the map for each of its groups. */
  private transient @Nullable Parsed parsed;

  SharedLayout(SparkSession spark, byte[] learned) {
    sketch = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(learned);
  }

  byte[] learned() {
    return sketch.value();
  }

  /** The learned sketch, to take the scheme from. Tasks share it, so it must not be changed. */
  HashedSketch scheme() {
    return parsed().scheme();
  }

  int schemeId() {
    return parsed().schemeId();
  }

  private Parsed parsed() {
    Parsed known = parsed;
    if (known == null) {
      known = PARSED.computeIfAbsent(learned(), Parsed::of);
      parsed = known;
    }
    return known;
  }
}
