package dev.opthash.cli.input;

import java.util.Arrays;
import java.util.Optional;

/** A list of UTF-8 strings in one array, so that adding one makes no object. */
final class Values {
  private static final int BITS_PER_ASCII = 7;
  private static final int ASCII_MASK = 0x7F;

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

  /** Adds a whole value that is a number from 0 to 2²⁸ − 1, as four bytes of ASCII. */
  void addNumber(int number) {
    reserve(Integer.BYTES);
    for (int part = 0; part < Integer.BYTES; part++) {
      bytes[length++] = (byte) ((number >>> (BITS_PER_ASCII * part)) & ASCII_MASK);
    }
    endValue();
  }

  /** Reads what {@link #addNumber} added. */
  int number(int value) {
    int number = 0;
    for (int part = 0; part < Integer.BYTES; part++) {
      number |= bytes[starts[value] + part] << (BITS_PER_ASCII * part);
    }
    return number;
  }

  /** Why a value from the index {@code first} on is not valid UTF-8, if one is not. */
  Optional<String> utf8Fault(int first) {
    Optional<String> fault = Optional.empty();
    for (int value = first; value < size && fault.isEmpty(); value++) {
      fault = Utf8.fault(bytes, start(value), end(value));
    }
    return fault;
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
