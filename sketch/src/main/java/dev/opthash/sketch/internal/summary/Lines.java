package dev.opthash.sketch.internal.summary;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The summary's lines of 64 bytes, each with up to 30 entries of a tag and a count. An entry has
 * one of six widths:
 *
 * <pre>
 * width        0    1    2    3    4    5
 * bytes        2    3    4    5    7   12
 * tag bits    12   16   20   20   28   32
 * count bits   4    8   12   20   28   64
 *
 * | header u32 | the head of entry 0, 1, ... | free | ... the rest of entry 1, the rest of entry 0 |
 * </pre>
 *
 * <p>Entries lie in rising order of width. The header has for each width the number of entries that
 * are no wider, in 5 bits, and two flags above those. A head is the top byte of a tag. The heads
 * lie together, so that a key is compared with all of them at once, eight to a long. The rest of an
 * entry is a little-endian number, with the count above the tag's other bits. So the long that ends
 * where an entry does has its count at the top.
 *
 * <p>A line is named by the offset of its first byte.
 */
final class Lines {
  static final int BYTES = 64;
  static final int MAX_WIDTH = 5;

  /** Keys compete for the line, so it has let weight go. */
  static final int CROWDED = 1 << 30;

  /** It is crowded, and has no space for another entry as wide as its first. */
  static final int FULL = 1 << 31;

  private static final int HEADER_BYTES = 4;
  static final int PAYLOAD_BYTES = BYTES - HEADER_BYTES;

  // By width. They have eight places, so that a width cut to three bits needs no check of bounds.
  private static final int[] SIZES = {2, 3, 4, 5, 7, 12, 0, 0};
  private static final int[] COUNT_BITS = {4, 8, 12, 20, 28, 64, 0, 0};
  private static final long[] TAG_FIELDS =
      IntStream.range(0, 8)
          .mapToLong(
              width ->
                  width < MAX_WIDTH
                      ? -1L >>> COUNT_BITS[width] & -1L << (72 - 8 * SIZES[width])
                      : 0)
          .toArray();

  /**
   * 1 in each of five lanes of ten bits, which hold the numbers for the widths 0, 2, 4, 1 and 3.
   */
  private static final long EACH_LANE = 1 | 1 << 10 | 1 << 20 | 1 << 30 | 1L << 40;

  private static final int EVEN_NUMBERS = 31 | 31 << 10 | 31 << 20;

  /** The bytes from each of those widths to the next, in the opposite order. */
  private static final long STEPS = 1L << 40 | 1 << 30 | 5 << 20 | 1 << 10 | 2;

  /** 1 in each of the header's six numbers. */
  private static final int EACH_NUMBER = 0b00001_00001_00001_00001_00001_00001;

  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final long LOW_SEVEN = 0x7F * EACH_BYTE;

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  final byte[] bytes;

  Lines(byte[] bytes) {
    this.bytes = bytes;
  }

  static int sizeOf(int width) {
    return SIZES[width & 7];
  }

  static int countBits(int width) {
    return COUNT_BITS[width & 7];
  }

  /** The bits of a tag that an entry of this width keeps. */
  static int tagMask(int width) {
    return -1 << (32 - 8 * sizeOf(width) + countBits(width));
  }

  /** The least width that holds a count. */
  static int widthFor(long count) {
    int width = 0;
    while (width < MAX_WIDTH && count >>> countBits(width) != 0) {
      width++;
    }
    return width;
  }

  int header(int line) {
    return (int) INT.get(bytes, line);
  }

  void setFlags(int line, int flags) {
    INT.set(bytes, line, (header(line) & ~(CROWDED | FULL)) | flags);
  }

  /** The number of entries that are no wider than this. */
  static int upTo(int header, int width) {
    return (header >>> (5 * width)) & 31;
  }

  static int entries(int header) {
    return upTo(header, MAX_WIDTH);
  }

  /** The width of the first entry, of a line that has one. */
  static int firstWidth(int header) {
    // Dividing by 5, for numbers below 30.
    return (Integer.numberOfTrailingZeros(header) * 52) >>> 8;
  }

  /** In each lane, 32 + the place − the entries up to that width. Bit 5 tells that it is wider. */
  private static long beyond(int header, int at) {
    long numbers = (header & EVEN_NUMBERS) | (long) (header >>> 5 & EVEN_NUMBERS) << 30;
    return (at + 32) * EACH_LANE - numbers;
  }

  static int widthAt(int header, int at) {
    return Long.bitCount(beyond(header, at) & 32 * EACH_LANE);
  }

  /**
   * The bytes in the rests of the entries before one: 1 each, and each step in width for those that
   * are beyond it. The product adds those up in its fifth lane. With 3 entries of width 0 and 2 of
   * width 1, the rests before the sixth take 5 bytes, and 1 more for each of the 2.
   */
  private static int restsBefore(int header, int at) {
    long beyond = beyond(header, at);
    long wider = beyond & 32 * EACH_LANE;
    return at + ((int) (((beyond & (wider - (wider >>> 5))) * STEPS) >>> 40) & 1023);
  }

  static int free(int header) {
    return PAYLOAD_BYTES - entries(header) - restsBefore(header, entries(header));
  }

  /** The offset of the long that ends where an entry does. */
  static int wordAt(int line, int header, int at) {
    return line + BYTES - Long.BYTES - restsBefore(header, at);
  }

  /** The same for an entry that is as wide as the first. */
  static int firstWordAt(int line, int width, int at) {
    return line + BYTES - Long.BYTES - at * (sizeOf(width) - 1);
  }

  long word(int offset) {
    return (long) LONG.get(bytes, offset);
  }

  void setWord(int offset, long word) {
    LONG.set(bytes, offset, word);
  }

  static long countIn(long word, int width) {
    return word >>> -countBits(width);
  }

  /**
   * The bits in which a word's tag differs from this one. For the widest entries it tells nothing.
   */
  static long tagDifference(long word, int width, int tag) {
    return (word ^ (long) tag << 40 >>> countBits(width)) & TAG_FIELDS[width & 7];
  }

  /** Whether that difference leaves the 12 bits that every entry has equal. */
  static boolean mayAgree(long difference, int width) {
    return difference << countBits(width) >>> 60 == 0;
  }

  /** A bit for each entry whose head is the tag's. */
  int candidates(int line, int header, int tag) {
    long head = (tag >>> 24) * EACH_BYTE;
    int heads = line + HEADER_BYTES;
    int equal =
        zeroBytes(word(heads) ^ head)
            | zeroBytes(word(heads + 8) ^ head) << 8
            | zeroBytes(word(heads + 16) ^ head) << 16
            | zeroBytes(word(heads + 24) ^ head) << 24;
    return equal & ~(-1 << entries(header));
  }

  /**
   * Adding 7F carries into the top bit of each byte that is not 0, and the product gathers them.
   */
  private static int zeroBytes(long word) {
    long tops = ~((word & LOW_SEVEN) + LOW_SEVEN | word | LOW_SEVEN);
    return (int) ((tops * 0x0002_0408_1020_4081L) >>> 56);
  }

  int head(int line, int at) {
    return bytes[line + HEADER_BYTES + at];
  }

  void setHead(int line, int at, int head) {
    bytes[line + HEADER_BYTES + at] = (byte) head;
  }

  long count(int line, int at) {
    int header = header(line);
    return countIn(word(wordAt(line, header, at)), widthAt(header, at));
  }

  int tag(int line, int at) {
    int header = header(line);
    int width = widthAt(header, at);
    int offset = wordAt(line, header, at);
    long rest = width == MAX_WIDTH ? word(offset - Long.BYTES) : word(offset) << countBits(width);
    return (head(line, at) << 24 | (int) (rest >>> 40)) & tagMask(width);
  }

  /** Overwrites an entry with a count that its width holds. */
  void set(int line, int at, int tag, long count) {
    int header = header(line);
    int width = widthAt(header, at);
    int offset = wordAt(line, header, at);
    setHead(line, at, tag >>> 24);
    if (width == MAX_WIDTH) {
      setWord(offset, count);
      int before = offset - Long.BYTES;
      setWord(before, (word(before) & -1L >>> 24) | (long) tag << 40);
    } else {
      long others = word(offset) & -1L >>> (8 * (sizeOf(width) - 1));
      setWord(offset, count << -countBits(width) | tagDifference(0, width, tag) | others);
    }
  }

  /** Adds an entry after the others of its width. There must be space. */
  void insert(int line, int width, int tag, long count) {
    int header = header(line);
    int at = upTo(header, width);
    int heads = line + HEADER_BYTES + at;
    System.arraycopy(bytes, heads, bytes, heads + 1, entries(header) - at);
    int from = line + BYTES - restsBefore(header, entries(header));
    int to = line + BYTES - restsBefore(header, at);
    System.arraycopy(bytes, from, bytes, from - (sizeOf(width) - 1), to - from);
    INT.set(bytes, line, header + (EACH_NUMBER & -1 << (5 * width)));
    set(line, at, tag, count);
  }

  /** Takes an entry out, and leaves zeros in the bytes that come free. */
  void remove(int line, int at) {
    int header = header(line);
    int width = widthAt(header, at);
    int heads = line + HEADER_BYTES + at;
    System.arraycopy(bytes, heads + 1, bytes, heads, entries(header) - at - 1);
    setHead(line, entries(header) - 1, 0);
    int from = line + BYTES - restsBefore(header, entries(header));
    int to = line + BYTES - restsBefore(header, at + 1);
    System.arraycopy(bytes, from, bytes, from + sizeOf(width) - 1, to - from);
    Arrays.fill(bytes, from, from + sizeOf(width) - 1, (byte) 0);
    INT.set(bytes, line, header - (EACH_NUMBER & -1 << (5 * width)));
  }

  /**
   * In a crowded line, swaps the first entry with the lightest of those as wide, if that is
   * lighter.
   */
  void putLightestFirst(int line) {
    int header = header(line);
    if (entries(header) == 0 || (header & CROWDED) == 0) {
      return;
    }
    int width = firstWidth(header);
    int lightest = 0;
    long first = countIn(word(firstWordAt(line, width, 0)), width);
    long least = first;
    for (int at = 1; at < upTo(header, width); at++) {
      long count = countIn(word(firstWordAt(line, width, at)), width);
      lightest = count < least ? at : lightest;
      least = Math.min(least, count);
    }
    if (lightest > 0) {
      int firstTag = tag(line, 0);
      set(line, 0, tag(line, lightest), least);
      set(line, lightest, firstTag, first);
    }
  }
}
