package dev.opthash.spark;

import dev.opthash.sketch.Sketch;
import dev.opthash.spark.internal.PartialSum;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.expressions.Aggregator;
import org.jspecify.annotations.Nullable;

/** The aggregate that merges a column of sketches. It gives null if there are none. */
final class Summing extends Aggregator<byte[], PartialSum, byte @Nullable []> {
  private static final long serialVersionUID = 1;

  @Override
  public PartialSum zero() {
    return new PartialSum();
  }

  @Override
  public PartialSum reduce(PartialSum sum, byte @Nullable [] sketch) {
    if (sketch != null) {
      sum.add(Sketch.fromBytes(sketch));
    }
    return sum;
  }

  @Override
  public PartialSum merge(PartialSum sum, PartialSum other) {
    sum.addAll(other);
    return sum;
  }

  @Override
  public byte @Nullable [] finish(PartialSum sum) {
    byte[] file = sum.getFile();
    return file.length == 0 ? null : file;
  }

  @Override
  public Encoder<PartialSum> bufferEncoder() {
    return Encoders.bean(PartialSum.class);
  }

  @Override
  public Encoder<byte @Nullable []> outputEncoder() {
    return Encoders.BINARY();
  }

  /** Spark puts this in the names of some result columns. */
  @Override
  public String toString() {
    return "Summing";
  }
}
