package dev.opthash.sketch.internal.bits;

import java.util.Arrays;
import java.util.zip.CRC32C;

/** A growing little-endian byte buffer. */
public final class ByteWriter {
  private byte[] bytes;
  private int size;

  public ByteWriter() {
    this(256);
  }

  public ByteWriter(int expected) {
    bytes = new byte[expected];
  }

  private void put(long value, int width) {
    if (size + width > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 8, 2L * bytes.length));
    }
    for (int i = 0; i < width; i++) {
      bytes[size++] = (byte) (value >>> (8 * i));
    }
  }

  public void u8(int value) {
    put(value, 1);
  }

  public void u16(int value) {
    put(value, 2);
  }

  public void u32(int value) {
    put(value, 4);
  }

  public void u64(long value) {
    put(value, 8);
  }

  public void reals(float[] values) {
    for (float value : values) {
      u32(Float.floatToIntBits(value));
    }
  }

  public void bytes(byte[] values) {
    if (values.length > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, size + values.length + 256);
    }
    System.arraycopy(values, 0, bytes, size, values.length);
    size += values.length;
  }

  public void chars(char[] values) {
    for (char value : values) {
      u16(value);
    }
  }

  public void ints(int[] values) {
    for (int value : values) {
      u32(value);
    }
  }

  public void longs(long[] values) {
    for (long value : values) {
      u64(value);
    }
  }

  public int size() {
    return size;
  }

  /** The CRC-32C of all that has been written. */
  public int checksum() {
    return checksum(bytes, size);
  }

  /** The CRC-32C of the first so many bytes. */
  public static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  public byte[] toByteArray() {
    return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
  }
}
