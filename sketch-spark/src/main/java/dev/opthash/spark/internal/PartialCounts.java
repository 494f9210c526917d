package dev.opthash.spark.internal;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Tally;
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
    Tally tally = SketchAccess.tallyOf(shard);
    byte[] counts = tally.countsToBytes();
    return ByteBuffer.allocate(HEADER_BYTES + counts.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) tally.layout().shape().version())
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

  /** Joins the counts with their layout. */
  public void open(Layout layout, int id) {
    schemeId = id;
    if (stored.length == 0) {
      shard = SketchAccess.sketchOf(new Tally(layout));
      return;
    }
    ByteBuffer header = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    if (header.get() != layout.shape().version() || header.getInt() != id) {
      throw new IllegalArgumentException(
          "the saved counts are of another sketch or a newer opthash; restart the query with the"
              + " sketch that it began with");
    }
    byte[] counts = Arrays.copyOfRange(stored, HEADER_BYTES, stored.length);
    shard = SketchAccess.sketchOf(Tally.countsFromBytes(layout, counts));
    stored = new byte[0];
  }

  /** The counts as a sketch, once they are opened. */
  public Sketch shard() {
    return requireNonNull(shard);
  }
}
