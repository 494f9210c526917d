package dev.opthash.sketch.internal.version1;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The summary's 32-bit slots. Their top 16 bits are kept apart from the bottom ones, four to a
 * long. So a line of sixteen slots is compared with a tag in four steps and with no branch, by
 * testing each 16-bit lane of a long for zero. A slot that holds a count may grow past 32 bits.
 */
final class Slots {
  private static final long LANES = 0x0001_0001_0001_0001L;

  private final long[] tops;
  private final char[] bottoms;
  private int @Nullable [] high;

  Slots(int length) {
    tops = new long[length / 4];
    bottoms = new char[length];
  }

  /**
   * A set of places, for {@link #firstPlace}, that has every slot of the line whose top half is the
   * tag's. Its lowest bit is such a slot, and later ones may not be.
   */
  long candidates(int line, int tag) {
    long wanted = (tag >>> 16) * LANES;
    int at = 4 * line;
    return (zeroLanes(tops[at] ^ wanted) >>> 15)
        | (zeroLanes(tops[at + 1] ^ wanted) >>> 14)
        | (zeroLanes(tops[at + 2] ^ wanted) >>> 13)
        | (zeroLanes(tops[at + 3] ^ wanted) >>> 12);
  }

  /** Sets the top bit of each lane that is 0. A borrow may set it in higher lanes too. */
  private static long zeroLanes(long lanes) {
    return (lanes - LANES) & ~lanes & (LANES << 15);
  }

  /** The place within its line of the lowest bit of a set of candidates. */
  static int firstPlace(long candidates) {
    int bit = Long.numberOfTrailingZeros(candidates);
    return (bit << 2 | bit >>> 4) & 15;
  }

  int bottom(int slot) {
    return bottoms[slot];
  }

  void setBottom(int slot, int bottom) {
    bottoms[slot] = (char) bottom;
  }

  int word(int slot) {
    return (int) (tops[slot >>> 2] >>> (slot << 4)) << 16 | bottoms[slot];
  }

  void setWord(int slot, int word) {
    // Shifts of a long count modulo 64, which picks the lane.
    tops[slot >>> 2] =
        (tops[slot >>> 2] & ~(0xFFFFL << (slot << 4))) | ((long) (word >>> 16) << (slot << 4));
    bottoms[slot] = (char) word;
  }

  long count(int slot) {
    return Integer.toUnsignedLong(word(slot)) | (high == null ? 0 : (long) high[slot] << 32);
  }

  void setCount(int slot, long count) {
    setWord(slot, (int) count);
    if (high == null && count >>> 32 != 0) {
      high = new int[bottoms.length];
    }
    if (high != null) {
      high[slot] = (int) (count >>> 32);
    }
  }

  boolean isWidened() {
    return high != null;
  }

  /** Writes the slots as {@link Counters} would, without a second copy of them in memory. */
  void write(ByteWriter out) {
    boolean wide = high != null && Arrays.stream(high).anyMatch(half -> half != 0);
    out.u8(wide ? 1 : 0);
    for (int slot = 0; slot < bottoms.length; slot++) {
      out.u32(word(slot));
    }
    for (int slot = 0; wide && slot < bottoms.length; slot++) {
      out.u32((int) (count(slot) >>> 32));
    }
  }

  static Slots read(ByteReader in, int length) {
    int wide = in.u8();
    ByteReader.check(wide <= 1, "a counter width is unknown");
    in.expect(4L * length);
    Slots slots = new Slots(length);
    for (int slot = 0; slot < length; slot++) {
      slots.setWord(slot, in.u32());
    }
    for (int slot = 0; wide == 1 && slot < length; slot++) {
      slots.setCount(slot, slots.count(slot) | (long) in.u32() << 32);
    }
    return slots;
  }
}
