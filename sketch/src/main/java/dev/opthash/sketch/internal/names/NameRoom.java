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
public record NameRoom(int top, int bytes) {
  public static final NameRoom NONE = new NameRoom(0, 0);

  private static final int MOST_NAMES = 1_000_000;

  // Bytes for each key that can be listed. They also pay for the runners-up and the index.
  private static final int LEAST_A_NAME = 48;
  private static final int USUAL_A_NAME = 96;
  private static final int MOST_A_NAME = 4_096;

  /** What any room needs beside those. */
  private static final int FIXED = 192;

  /** Refuses a number of names that no sketch can keep. */
  public static void check(int top) {
    if (top < 0 || top > MOST_NAMES) {
      throw new BadArgumentException(
          "the number of top keys must be from 0 to 1,000,000, not " + top);
    }
  }

  /** An eighth of the budget, if that suits so many names, and never more than half. */
  public static NameRoom within(int top, OptionalLong budget) {
    check(top);
    if (top == 0) {
      return NONE;
    }
    long usual = FIXED + (long) USUAL_A_NAME * top;
    long limit = budget.orElse(2 * usual);
    if (limit < leastBudget(top)) {
      throw new BadArgumentException(
          "the memory is too small to name "
              + top
              + (top == 1 ? " key" : " keys")
              + ": the least that works is "
              + leastBudget(top)
              + " bytes");
    }
    long wanted = Math.max(usual, Math.min(limit / 8, FIXED + (long) MOST_A_NAME * top));
    return new NameRoom(top, (int) Math.min(wanted, limit / 2));
  }

  /** The least budget for so many names: twice their least bytes, as names take at most half. */
  public static long leastBudget(int top) {
    return top == 0 ? 0 : 2 * least(top);
  }

  private static long least(int top) {
    return FIXED + (long) LEAST_A_NAME * top;
  }

  public boolean isNone() {
    return top == 0;
  }

  /** The names that outlast a pruning. The runners-up may be among the top after a merge. */
  int kept() {
    return top + top / 2 + 4;
  }

  /** With this many names, the next one brings a pruning. */
  int most() {
    return 2 * top + 8;
  }

  public void write(ByteWriter out) {
    out.u32(top);
    out.u32(bytes);
  }

  public static NameRoom read(ByteReader in) {
    NameRoom room = new NameRoom(in.size(), in.size());
    ByteReader.check(
        room.top > 0 && room.top <= MOST_NAMES && room.bytes >= least(room.top),
        "its room for names is out of range");
    return room;
  }
}
