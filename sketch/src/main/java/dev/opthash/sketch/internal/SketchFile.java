package dev.opthash.sketch.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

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

  public static byte[] write(Tally tally) {
    Output out = new Output((int) tally.layout().shape().bytes());
    out.bytes(MAGIC);
    out.u16(VERSION);
    tally.layout().write(out);
    tally.write(out);
    out.u32(out.checksum());
    return out.toByteArray();
  }

  /** Throws {@link IllegalArgumentException}, and nothing else, for bytes that are no sketch. */
  public static Tally read(byte[] bytes) {
    checkStart(bytes);
    Input.check(bytes.length >= FRAME_BYTES, "it ends too soon");
    int end = bytes.length - 4;
    Input in = new Input(bytes, START_BYTES, end);
    Input.check(
        new Input(bytes, end, bytes.length).ints(1)[0] == checksum(bytes, end),
        "its checksum is wrong, so it was cut short or changed");
    Tally tally = Tally.read(in, Layout.read(in));
    Input.check(in.remaining() == 0, "there are bytes after its end");
    return tally;
  }

  /** Reads a file or pipe, without taking in more than the start of a foreign one. */
  public static byte[] readBytes(InputStream stream) throws IOException {
    byte[] start = stream.readNBytes(START_BYTES);
    checkStart(start);
    byte[] rest = stream.readAllBytes();
    return ByteBuffer.allocate(start.length + rest.length).put(start).put(rest).array();
  }

  private static void checkStart(byte[] bytes) {
    if (!Arrays.equals(MAGIC, Arrays.copyOf(bytes, MAGIC.length))) {
      throw new IllegalArgumentException(
          "not an opthash sketch" + (bytes.length == 0 ? ": it is empty" : ""));
    }
    int version = new Input(bytes, MAGIC.length, bytes.length).u16();
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "the sketch has format version "
              + version
              + ", and this release reads version "
              + VERSION
              + ": it is damaged, or needs a newer opthash");
    }
  }

  static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
