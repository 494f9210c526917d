package dev.opthash.spark.internal;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.HashedSketch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate's buffer: a shard's counts without its scheme. To Spark it is a bean of one binary
 * field, which is what shuffles and streaming checkpoints hold:
 *
 * <pre>
 * | format version u8 | CRC-32C of the scheme u32 | the counts, as in a sketch file |
 * </pre>
 *
 * <p>A buffer that has seen no row is empty.
 */
public final class PartialCounts {
  private static final int HEADER_BYTES = 5;

  private byte[] stored = {};
  private @Nullable Sketch shard;
  private int schemeId;

  public PartialCounts() {}

  public byte[] getCounts() {
    if (shard == null) {
      return stored;
    }
    byte[] counts = HashedSketch.of(shard).countsToBytes();
    return ByteBuffer.allocate(HEADER_BYTES + counts.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) HashedSketch.of(shard).formatVersion())
        .putInt(schemeId)
        .put(counts)
        .array();
  }

  public void setCounts(byte[] counts) {
    stored = counts;
    shard = null;
  }

  public boolean opened() {
    return shard != null;
  }

  /**
   * Joins the counts with their scheme, which is that of this empty sketch. It takes the sketch
   * over.
   */
  public void open(HashedSketch scheme, int id) {
    schemeId = id;
    if (stored.length == 0) {
      shard = scheme.toSketch();
      return;
    }
    ByteBuffer header = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    if (header.get() != scheme.formatVersion() || header.getInt() != id) {
      throw new IllegalArgumentException(
          "the saved counts are of another sketch or a newer opthash; restart the query with the"
              + " sketch that it began with");
    }
    shard = scheme.withCounts(Arrays.copyOfRange(stored, HEADER_BYTES, stored.length)).toSketch();
    stored = new byte[0];
  }

  /** The counts as a sketch, once they are opened. */
  public Sketch shard() {
    return requireNonNull(shard);
  }
}
