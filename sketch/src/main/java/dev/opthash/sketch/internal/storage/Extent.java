package dev.opthash.sketch.internal.storage;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Where in a file its content lies. That is the whole file, unless a write {@link InPlace} is under
 * way or was cut short. The file then ends in a pointer to the content.
 *
 * <pre>
 * | start u64 | length u64 | "OPTHMOVE" |
 * </pre>
 */
record Extent(long start, long length) {
  static final int POINTER_BYTES = 24;

  /** A pointer starts at a multiple of this, so it lies within one sector and is never torn. */
  private static final int ALIGNMENT = 32;

  private static final byte[] MAGIC = "OPTHMOVE".getBytes(US_ASCII);

  /** The content of a file of this size, given at least its last 24 bytes if it has so many. */
  static Extent of(long size, byte[] ending) {
    int end = ending.length;
    if (size % ALIGNMENT == POINTER_BYTES
        && Arrays.equals(ending, end - MAGIC.length, end, MAGIC, 0, MAGIC.length)) {
      ByteBuffer pointer =
          ByteBuffer.wrap(ending, end - POINTER_BYTES, POINTER_BYTES)
              .order(ByteOrder.LITTLE_ENDIAN);
      long start = pointer.getLong();
      long length = pointer.getLong();
      if (start >= 0 && length >= 0 && length <= size - POINTER_BYTES - start) {
        return new Extent(start, length);
      }
    }
    return new Extent(0, size);
  }

  /** The first position after this extent at which a pointer may start. */
  long pointerPosition() {
    return (start + length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  }

  byte[] pointer() {
    return ByteBuffer.allocate(POINTER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(start)
        .putLong(length)
        .put(MAGIC)
        .array();
  }
}
