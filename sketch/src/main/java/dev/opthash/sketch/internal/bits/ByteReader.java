package dev.opthash.sketch.internal.bits;

import dev.opthash.solver.internal.BadArgumentException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads a sketch's bytes, checking that they are there before anything is allocated for them. */
public final class ByteReader {
  private final ByteBuffer buffer;

  public ByteReader(byte[] bytes, int from, int to) {
    buffer = ByteBuffer.wrap(bytes, from, to - from).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Every fault in a file's content is reported through this. */
  public static void check(boolean holds, String fault) {
    if (!holds) {
      throw new BadArgumentException("the sketch is damaged: " + fault);
    }
  }

  public void expect(long bytes) {
    check(bytes >= 0 && bytes <= buffer.remaining(), "it ends too soon");
  }

  public int remaining() {
    return buffer.remaining();
  }

  public int u8() {
    expect(1);
    return Byte.toUnsignedInt(buffer.get());
  }

  public int u16() {
    expect(2);
    return Short.toUnsignedInt(buffer.getShort());
  }

  public int u32() {
    expect(4);
    return buffer.getInt();
  }

  /** A 32-bit size, which must be below 2^30. */
  public int size() {
    int size = u32();
    check(size >= 0 && size < 1 << 30, "a size is out of range");
    return size;
  }

  public long count() {
    expect(8);
    long count = buffer.getLong();
    check(count >= 0, "a count is negative");
    return count;
  }

  public float[] reals(int length) {
    int[] bits = ints(length);
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = Float.intBitsToFloat(bits[i]);
      check(Float.isFinite(values[i]), "a number is not finite");
    }
    return values;
  }

  public byte[] bytes(int length) {
    expect(length);
    byte[] values = new byte[length];
    buffer.get(values);
    return values;
  }

  public char[] chars(int length) {
    expect(2L * length);
    char[] values = new char[length];
    buffer.asCharBuffer().get(values);
    buffer.position(buffer.position() + 2 * length);
    return values;
  }

  public int[] ints(int length) {
    expect(4L * length);
    int[] values = new int[length];
    buffer.asIntBuffer().get(values);
    buffer.position(buffer.position() + 4 * length);
    return values;
  }

  public long[] longs(long length) {
    expect(8 * length);
    long[] values = new long[(int) length];
    buffer.asLongBuffer().get(values);
    buffer.position(buffer.position() + 8 * values.length);
    return values;
  }
}
