package dev.opthash.sketch.internal.names;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.OptionalLong;

/**
 * How many keys a sketch can list by name, and the bytes that their names share.
 *
 * @param top 0 if it keeps no names
 */
public record NameBudget(int top, int bytes) {
  public static final NameBudget NONE = new NameBudget(0, 0);

  private static final int MAX_NAMES = 1_000_000;

  // Bytes for each key that can be listed. They also pay for the runners-up and the index.
  private static final int MIN_BYTES_PER_NAME = 48;
  private static final int DEFAULT_BYTES_PER_NAME = 96;
  private static final int MAX_BYTES_PER_NAME = 4_096;

  /** The bytes that any number of names needs beside those. */
  private static final int FIXED = 192;

  /** Refuses a number of names that no sketch can keep. */
  public static void check(int top) {
    if (top < 0 || top > MAX_NAMES) {
      throw new BadArgumentException(
          "the number of top keys must be from 0 to 1,000,000, not " + top);
    }
  }

  /** An eighth of the budget, if that suits so many names, and never more than half. */
  public static NameBudget within(int top, OptionalLong budget) {
    check(top);
    if (top == 0) {
      return NONE;
    }
    long preferred = FIXED + (long) DEFAULT_BYTES_PER_NAME * top;
    long limit = budget.orElse(2 * preferred);
    if (limit < minBudget(top)) {
      throw new BadArgumentException(
          "the memory is too small to name "
              + top
              + (top == 1 ? " key" : " keys")
              + ": the least that works is "
              + minBudget(top)
              + " bytes");
    }
    long wanted = Math.max(preferred, Math.min(limit / 8, FIXED + (long) MAX_BYTES_PER_NAME * top));
    return new NameBudget(top, (int) Math.min(wanted, limit / 2));
  }

  /** The least budget for so many names: twice their least bytes, as names take at most half. */
  public static long minBudget(int top) {
    return top == 0 ? 0 : 2 * minBytes(top);
  }

  private static long minBytes(int top) {
    return FIXED + (long) MIN_BYTES_PER_NAME * top;
  }

  public boolean isNone() {
    return top == 0;
  }

  /** The names that outlast a pruning. The runners-up may be among the top after a merge. */
  int kept() {
    return top + top / 2 + 4;
  }

  /** With this many names, the next one brings a pruning. */
  int maxNames() {
    return 2 * top + 8;
  }

  public void write(ByteWriter out) {
    out.u32(top);
    out.u32(bytes);
  }

  public static NameBudget read(ByteReader in) {
    NameBudget read = new NameBudget(in.size(), in.size());
    ByteReader.check(
        read.top > 0 && read.top <= MAX_NAMES && read.bytes >= minBytes(read.top),
        "its room for names is out of range");
    return read;
  }
}
