package dev.opthash.sketch.internal.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Unsigned fields of one width, packed from the low end of little-endian bytes. */
public final class PackedArray {
  /** The widest field that one read of eight bytes covers, wherever in a byte it starts. */
  static final int MAX_WIDTH = 57;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;
  private final int width;
  private final long mask;

  public PackedArray(int length, int width) {
    this(new byte[Math.toIntExact(bytes(length, width))], width);
  }

  private PackedArray(byte[] bytes, int width) {
    ByteReader.check(width <= MAX_WIDTH, "a field is too wide");
    this.bytes = bytes;
    this.width = width;
    mask = (1L << width) - 1;
  }

  /** Eight bytes from the one in which the last field starts. */
  public static long bytes(int length, int width) {
    return length == 0 ? 0 : (length - 1L) * width / 8 + 8;
  }

  /** The width that holds every value up to this one. */
  public static int widthFor(int largest) {
    return Math.max(1, 32 - Integer.numberOfLeadingZeros(largest));
  }

  public long get(int index) {
    long bit = (long) index * width;
    return ((long) LONGS.get(bytes, (int) (bit >>> 3)) >>> (bit & 7)) & mask;
  }

  /** Sets a field that is still zero. */
  public void set(int index, long value) {
    long bit = (long) index * width;
    int at = (int) (bit >>> 3);
    LONGS.set(bytes, at, (long) LONGS.get(bytes, at) | (value << (bit & 7)));
  }

  public void write(ByteWriter out) {
    out.bytes(bytes);
  }

  public static PackedArray read(ByteReader in, int length, int width) {
    in.expect(bytes(length, width));
    return new PackedArray(in.bytes((int) bytes(length, width)), width);
  }
}
