package dev.opthash.cli.input;

import java.util.Arrays;

/** A list of UTF-8 strings in one array, so that adding one makes no object. */
final class Values {
  private byte[] bytes = new byte[256];
  private int length;

  /** Value i runs from {@code starts[i]} to {@code starts[i + 1]}. */
  private int[] starts = new int[16];

  private int size;

  int size() {
    return size;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int value) {
    return starts[value];
  }

  int end(int value) {
    return starts[value + 1];
  }

  /** Drops all values after the first {@code kept}, and any that is unfinished. */
  void truncate(int kept) {
    size = kept;
    length = starts[kept];
  }

  /** Adds text to the value that {@link #endValue} will end. */
  void append(byte[] text, int from, int to) {
    reserve(to - from);
    System.arraycopy(text, from, bytes, length, to - from);
    length += to - from;
  }

  /** As {@link #append(byte[], int, int)}, for an ASCII character. */
  void append(char ascii) {
    reserve(1);
    bytes[length++] = (byte) ascii;
  }

  void endValue() {
    if (++size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
    }
    starts[size] = length;
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, length + more));
    }
  }
}
