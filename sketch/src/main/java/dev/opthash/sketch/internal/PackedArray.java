package dev.opthash.sketch.internal;

/** Unsigned fields of one width, from 1 to 63 bits, packed from the low end of 64-bit words. */
final class PackedArray {
  private final long[] words;
  private final int width;
  private final long mask;

  PackedArray(int length, int width) {
    this(new long[Math.toIntExact(bytes(length, width) / 8)], width);
  }

  private PackedArray(long[] words, int width) {
    this.words = words;
    this.width = width;
    mask = (1L << width) - 1;
  }

  /** One word more than the last field starts in, so that reading needs no branch. */
  static long bytes(int length, int width) {
    return length == 0 ? 0 : 8 * ((length - 1L) * width / 64 + 2);
  }

  /** The width that holds every value up to this one. */
  static int widthFor(int largest) {
    return Math.max(1, 32 - Integer.numberOfLeadingZeros(largest));
  }

  long get(int index) {
    long bit = (long) index * width;
    int word = (int) (bit >>> 6);
    return ((words[word] >>> bit) | ((words[word + 1] << 1) << ~bit)) & mask;
  }

  /** Sets a field that is still zero. */
  void set(int index, long value) {
    long bit = (long) index * width;
    int word = (int) (bit >>> 6);
    words[word] |= value << bit;
    words[word + 1] |= (value >>> 1) >>> ~bit;
  }

  void write(Output out) {
    out.longs(words);
  }

  static PackedArray read(Input in, int length, int width) {
    return new PackedArray(in.longs(bytes(length, width) / 8), width);
  }
}
