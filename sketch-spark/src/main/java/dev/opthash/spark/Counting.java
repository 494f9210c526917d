package dev.opthash.spark;

import dev.opthash.sketch.Sketch;
import dev.opthash.spark.internal.PartialCounts;
import java.io.Serializable;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.expressions.Aggregator;
import org.jspecify.annotations.Nullable;

/** The aggregate, for rows of any shape. */
final class Counting<R> extends Aggregator<R, PartialCounts, byte[]> {
  private static final long serialVersionUID = 1;

  /** Counts one row, which is not null. */
  interface Feed<R> extends Serializable {
    void count(Sketch shard, R row);
  }

  private final SharedLayout layout;
  private final Feed<R> feed;

  Counting(SharedLayout layout, Feed<R> feed) {
    this.layout = layout;
    this.feed = feed;
  }

  /** The buffer as a sketch to count into. */
  Sketch opened(PartialCounts counts) {
    if (!counts.opened()) {
      counts.open(layout.layout(), layout.schemeId());
    }
    return counts.shard();
  }

  @Override
  public PartialCounts zero() {
    return new PartialCounts();
  }

  @Override
  public PartialCounts reduce(PartialCounts counts, @Nullable R row) {
    if (row != null) {
      feed.count(opened(counts), row);
    }
    return counts;
  }

  @Override
  public PartialCounts merge(PartialCounts counts, PartialCounts other) {
    opened(counts).merge(opened(other));
    return counts;
  }

  @Override
  public byte[] finish(PartialCounts counts) {
    return opened(counts).toBytes();
  }

  @Override
  public Encoder<PartialCounts> bufferEncoder() {
    return Encoders.bean(PartialCounts.class);
  }

  @Override
  public Encoder<byte[]> outputEncoder() {
    return Encoders.BINARY();
  }

  /** Spark puts this in the names of some result columns. */
  @Override
  public String toString() {
    return "Counting";
  }
}
