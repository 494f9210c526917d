package dev.opthash.sketch.internal.format;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.storage.Extent;
import dev.opthash.sketch.internal.storage.InPlace;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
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
  public static final int VERSION = 1;

  static final int FRAME_BYTES = 10;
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
    out.u16(VERSION);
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
    Extent extent = Extent.of(file.length, file);
    byte[] bytes =
        extent.length() == file.length
            ? file
            : Arrays.copyOfRange(
                file, (int) extent.start(), (int) (extent.start() + extent.length()));
    checkStart(bytes);
    ByteReader.check(bytes.length >= FRAME_BYTES, "it ends too soon");
    int end = bytes.length - 4;
    ByteReader in = new ByteReader(bytes, START_BYTES, end);
    ByteReader.check(
        new ByteReader(bytes, end, bytes.length).u32() == ByteWriter.checksum(bytes, end),
        "its checksum is wrong, so it was cut short or changed");
    return readCounts(in, Layout.read(in));
  }

  private static Tally readCounts(ByteReader in, Layout layout) {
    Tally tally = Tally.read(in, layout);
    ByteReader.check(in.remaining() == 0, "there are bytes after its end");
    return tally;
  }

  /** As {@link #read}, from a file or a pipe. */
  public static Tally load(Path file) throws IOException {
    // Other file systems, such as a jar's, may have neither channels nor locks.
    if (Files.isRegularFile(file) && file.getFileSystem().equals(FileSystems.getDefault())) {
      return InPlace.load(file, channel -> read(readBytes(channel)));
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(readBytes(in));
    }
  }

  /** Reads a regular file, without taking in more than the start of a foreign one. */
  public static byte[] readBytes(FileChannel file) throws IOException {
    Extent extent = InPlace.extent(file);
    checkStart(InPlace.read(file, extent.start(), (int) Math.min(START_BYTES, extent.length())));
    ByteReader.check(extent.length() <= Integer.MAX_VALUE - 8, "it is too long");
    return InPlace.read(file, extent.start(), (int) extent.length());
  }

  /** Reads a stream, without taking in more than the start of a foreign one. */
  public static byte[] readBytes(InputStream stream) throws IOException {
    byte[] start = stream.readNBytes(START_BYTES);
    checkStart(start);
    byte[] rest = stream.readAllBytes();
    return ByteBuffer.allocate(start.length + rest.length).put(start).put(rest).array();
  }

  private static void checkStart(byte[] bytes) {
    if (!Arrays.equals(MAGIC, Arrays.copyOf(bytes, MAGIC.length))) {
      throw new BadArgumentException(
          "not an opthash sketch" + (bytes.length == 0 ? ": it is empty" : ""));
    }
    int version = new ByteReader(bytes, MAGIC.length, bytes.length).u16();
    if (version != VERSION) {
      throw new BadArgumentException(
          "the sketch has format version "
              + version
              + ", and this release reads version "
              + VERSION
              + ": it is damaged, or needs a newer opthash");
    }
  }
}
