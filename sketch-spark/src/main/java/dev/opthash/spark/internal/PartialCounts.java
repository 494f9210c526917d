package dev.opthash.spark.internal;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.internal.KeyHash;
import dev.opthash.sketch.internal.Layout;
import dev.opthash.sketch.internal.Model;
import dev.opthash.sketch.internal.SketchFile;
import dev.opthash.sketch.internal.Tally;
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
  private static final double[] NO_FEATURES = {};

  private byte[] stored = {};
  private @Nullable Tally tally;
  private int schemeId;

  /** Set only where updates need the key's group, and its text can give that. */
  private @Nullable Model model;

  public PartialCounts() {}

  public byte[] getCounts() {
    if (tally == null) {
      return stored;
    }
    byte[] counts = tally.countsToBytes();
    return ByteBuffer.allocate(HEADER_BYTES + counts.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) SketchFile.VERSION)
        .putInt(schemeId)
        .put(counts)
        .array();
  }

  public void setCounts(byte[] counts) {
    stored = counts;
    tally = null;
  }

  public boolean opened() {
    return tally != null;
  }

  /** Joins the counts with their scheme. */
  public void open(Layout layout, int id) {
    schemeId = id;
    Model classifier = layout.model();
    model =
        classifier != null && layout.shape().countsByGroup() && classifier.features().isText()
            ? classifier
            : null;
    if (stored.length == 0) {
      tally = new Tally(layout);
      return;
    }
    ByteBuffer header = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    if (header.get() != SketchFile.VERSION || header.getInt() != id) {
      throw new IllegalArgumentException(
          "the saved counts are of another sketch or a newer opthash; restart the query with the"
              + " sketch that it began with");
    }
    tally = Tally.countsFromBytes(layout, Arrays.copyOfRange(stored, HEADER_BYTES, stored.length));
    stored = new byte[0];
  }

  public Tally tally() {
    return requireNonNull(tally);
  }

  public void add(byte[] key, long weight) {
    add(key, 0, key.length, weight);
  }

  public void add(byte[] key, int offset, int length, long weight) {
    long hash = KeyHash.of(key, offset, length);
    tally().add(hash, weight, group(key, offset, length, hash));
  }

  public void addTotal(byte[] key, long count) {
    long hash = KeyHash.of(key, 0, key.length);
    tally().addTotal(hash, count, group(key, 0, key.length, hash));
  }

  private int group(byte[] key, int offset, int length, long hash) {
    return model == null || tally().layout().counterOf(hash) >= 0
        ? 0
        : model.groupOf(Arrays.copyOfRange(key, offset, offset + length), NO_FEATURES);
  }
}
