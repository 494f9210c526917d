package dev.opthash.sketch.internal;

import java.util.Arrays;

/** A growing little-endian byte buffer. */
final class Output {
  private byte[] bytes;
  private int size;

  Output() {
    this(256);
  }

  Output(int expected) {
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

  void u8(int value) {
    put(value, 1);
  }

  void u16(int value) {
    put(value, 2);
  }

  void u32(int value) {
    put(value, 4);
  }

  void u64(long value) {
    put(value, 8);
  }

  void reals(float[] values) {
    for (float value : values) {
      u32(Float.floatToIntBits(value));
    }
  }

  void bytes(byte[] values) {
    for (byte value : values) {
      u8(value);
    }
  }

  void chars(char[] values) {
    for (char value : values) {
      u16(value);
    }
  }

  void ints(int[] values) {
    for (int value : values) {
      u32(value);
    }
  }

  void longs(long[] values) {
    for (long value : values) {
      u64(value);
    }
  }

  int size() {
    return size;
  }

  int checksum() {
    return SketchFile.checksum(bytes, size);
  }

  byte[] toByteArray() {
    return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
  }
}
