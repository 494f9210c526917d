package dev.opthash.sketch.internal.format;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Shape;
import dev.opthash.sketch.internal.counting.Tally;
import dev.opthash.sketch.internal.packed.TableFile;
import dev.opthash.sketch.internal.storage.FileContent;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.ConcurrentModificationException;

/**
 * The frame of the file format, which docs/file-format.md gives to the byte.
 *
 * <pre>
 * | "OPTH" | version u16 | layout | counts | CRC-32C of all before, u32 |
 * </pre>
 */
public final class SketchFile {
  private static final int NEWEST_VERSION = 3;

  private static final int START_BYTES = 6;
  private static final byte[] MAGIC = {'O', 'P', 'T', 'H'};

  private SketchFile() {}

  /**
   * The file's bytes, which are sure to load.
   *
   * @throws ConcurrentModificationException if another thread has disturbed the counts
   */
  public static byte[] write(Tally tally) {
    ByteWriter out = new ByteWriter((int) tally.layout().shape().bytes());
    out.bytes(MAGIC);
    out.u16(tally.version());
    tally.layout().write(out);
    int counts = out.size();
    tally.write(out);
    out.u32(out.checksum());
    byte[] bytes = out.toByteArray();
    // The layout never changes, so only the counts are read back.
    try {
      Tally written = readCounts(new ByteReader(bytes, counts, bytes.length - 4), tally.layout());
      ByteReader.check(written.total() == tally.total(), "its total has moved on");
    } catch (IllegalArgumentException torn) {
      throw new ConcurrentModificationException(
          "the sketch was changed while it was being written, or earlier by two threads at once;"
              + " it is not thread-safe, so hold one lock for updating and saving it",
          torn);
    }
    return bytes;
  }

  /** Throws {@link IllegalArgumentException}, and nothing else, for bytes that are no sketch. */
  public static Tally read(byte[] file) {
    byte[] bytes = FileContent.of(file);
    checkStart(bytes);
    ByteReader.check(bytes.length >= Shape.FRAME_BYTES, "it ends too soon");
    int end = bytes.length - 4;
    ByteReader in = new ByteReader(bytes, START_BYTES, end);
    ByteReader.check(
        new ByteReader(bytes, end, bytes.length).u32() == ByteWriter.checksum(bytes, end),
        "its checksum is wrong, so it was cut short or changed");
    Tally tally = readCounts(in, Layout.read(in));
    ByteReader.check(tally.version() == version(bytes), "its parts are not of its version");
    return tally;
  }

  private static Tally readCounts(ByteReader in, Layout layout) {
    Tally tally = Tally.read(in, layout);
    ByteReader.check(in.remaining() == 0, "there are bytes after its end");
    return tally;
  }

  /** As {@link #read}, from a file or a pipe. */
  public static Tally load(Path file) throws IOException {
    return FileContent.load(file, SketchFile::checkStart, SketchFile::read);
  }

  public static boolean isSketch(byte[] start) {
    return Arrays.equals(MAGIC, Arrays.copyOf(start, MAGIC.length));
  }

  private static int version(byte[] bytes) {
    return new ByteReader(bytes, MAGIC.length, bytes.length).u16();
  }

  /** Refuses a file by its first bytes, unless it is a sketch that this release reads. */
  public static void checkStart(byte[] bytes) {
    if (TableFile.isTable(bytes)) {
      throw new BadArgumentException(
          "it is a packed table, not a sketch: a table is read-only, since it holds no keys or"
              + " counters to add to; to change its counts, pack them all again");
    }
    if (!isSketch(bytes)) {
      throw new BadArgumentException(
          "not an opthash sketch" + (bytes.length == 0 ? ": it is empty" : ""));
    }
    int version = version(bytes);
    if (version < 1 || version > NEWEST_VERSION) {
      throw new BadArgumentException(
          "the sketch has format version "
              + version
              + ", and this release reads versions 1 to "
              + NEWEST_VERSION
              + ": it is damaged, or needs a newer opthash");
    }
  }
}
