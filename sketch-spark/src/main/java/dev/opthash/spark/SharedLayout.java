package dev.opthash.spark;

import dev.opthash.sketch.internal.Layout;
import dev.opthash.sketch.internal.SketchFile;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A handle on a broadcast sketch, which each executor parses once. */
final class SharedLayout implements Serializable {
  private static final long serialVersionUID = 1;

  /** The one copy that an executor's tasks share. */
  private static final class Parsed implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;
    private transient @Nullable Layout layout;
    private transient int schemeId;

    Parsed(byte[] bytes) {
      this.bytes = bytes;
    }

    synchronized Layout layout() {
      if (layout == null) {
        layout = SketchFile.read(bytes).layout();
        schemeId = layout.checksum();
      }
      return layout;
    }

    synchronized int schemeId() {
      layout();
      return schemeId;
    }
  }

  private final Broadcast<Parsed> sketch;

  SharedLayout(SparkSession spark, byte[] learned) {
    sketch = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(new Parsed(learned));
  }

  byte[] learned() {
    return sketch.value().bytes;
  }

  Layout layout() {
    return sketch.value().layout();
  }

  int schemeId() {
    return sketch.value().schemeId();
  }
}
