package dev.opthash.spark.internal;

import dev.opthash.sketch.Sketch;
import org.jspecify.annotations.Nullable;

/**
 * The buffer of a sum of sketches. To Spark it is a bean of one binary field, which is a sketch's
 * file, or is empty before the first row.
 */
public final class PartialSum {
  private @Nullable Sketch sum;

  public PartialSum() {}

  public byte[] getFile() {
    return sum == null ? new byte[0] : sum.toBytes();
  }

  public void setFile(byte[] file) {
    sum = file.length == 0 ? null : Sketch.fromBytes(file);
  }

  /** Takes the sketch over, and may change it. */
  public void add(Sketch sketch) {
    if (sum == null) {
      sum = sketch;
    } else {
      sum.merge(sketch);
    }
  }

  public void addAll(PartialSum other) {
    if (other.sum != null) {
      add(sum == null ? other.sum.copy() : other.sum);
    }
  }
}
