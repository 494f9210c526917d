package dev.opthash.sketch.internal.bits;

import dev.opthash.solver.internal.BadArgumentException;
import java.nio.ByteBuffer;

/** Reads what a {@link BitWriter} wrote into a table's file, and refuses what it cannot have. */
public final class BitReader {
  private final ByteBuffer bytes;
  private final long end;
  private long position;

  /** Reads the bytes from one index up to another. */
  public BitReader(ByteBuffer bytes, int from, int to) {
    this.bytes = bytes;
    position = 8L * from;
    end = 8L * to;
  }

  /** Every fault in a table's content is reported through this. */
  public static void check(boolean holds, String fault) {
    if (!holds) {
      throw new BadArgumentException("the table is damaged: " + fault);
    }
  }

  public long bits(int width) {
    check(width <= end - position, "it ends too soon");
    long value = 0;
    for (int bit = 0; bit < width; bit++, position++) {
      value |= (long) (bytes.get((int) (position >>> 3)) >>> (position & 7) & 1) << bit;
    }
    return value;
  }

  /** A number in the gamma code, which must not be above a limit. */
  public long gamma(long max) {
    int extra = 0;
    while (bits(1) == 0) {
      check(++extra < Long.SIZE, "a number is too long");
    }
    long value = (1L << extra | bits(extra)) - 1;
    check(value >= 0 && value <= max, "a number is out of range");
    return value;
  }

  /** The number of some things that are still to be read, each of which takes a bit or more. */
  public int count() {
    return (int) gamma(Math.min(Integer.MAX_VALUE / 4, end - position));
  }

  public int signed() {
    int folded = (int) gamma(Integer.MAX_VALUE);
    return (folded >>> 1) ^ -(folded & 1);
  }

  public long near(long other) {
    int width = BitWriter.width(other) + signed();
    check(width >= 0 && width < Long.SIZE, "a number is out of range");
    return width == 0 ? 0 : 1L << (width - 1) | bits(width - 1);
  }

  /** Skips to the end of the present byte, and returns the index of the next. */
  public int align() {
    check(bits((int) (-position & 7)) == 0, "its padding is not zero");
    return (int) (position >>> 3);
  }
}
