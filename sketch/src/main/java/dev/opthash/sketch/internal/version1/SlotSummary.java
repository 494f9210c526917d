package dev.opthash.sketch.internal.version1;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.KeyHash;

/**
 * A frequent-items summary at a little over four bytes an entry.
 *
 * <p>A key hashes to one line of 16 slots of 32 bits. A narrow entry takes one slot, with the top
 * bits of the key's tag above its count. When the count outgrows its bits the entry turns wide: one
 * slot for the whole tag, which makes a heavy key far harder to mistake, and one for the count.
 *
 * <pre>
 * | tag 0 .. tag w-1 | narrow entries, the least last | count w-1 .. count 0 |
 * </pre>
 *
 * <p>Counts run from a key's admission, and all other weight goes to its line's {@code lost}. So a
 * key's true count is at most its entry's plus that, whatever is evicted. Space-Saving would evict
 * on every miss, and so forgets keys of middling weight. Here the least entry gives way to a
 * heavier update, or when the line has lost three to six times its count, which still clears out
 * stale keys.
 *
 * <p>A whole tag is odd. A merge may have to widen an entry whose low bits it does not know; they
 * are then 0 until the key's next update.
 */
public final class SlotSummary {
  static final int SLOTS = 16;

  /** A narrow count fits the bottom half of its slot. */
  public static final int MAX_COUNT_BITS = 16;

  public static final int MAX_LINES = 1 << 26;

  private static final int LINE_BYTES = 4 * SLOTS + 1 + 4;

  private static final int LAST = SLOTS - 1;
  private static final int PATIENCE = 6;

  private final Slots slots;

  private final byte[] wides;
  private final Counters lost;
  private final int countMask;
  private int entries;

  public SlotSummary(int lines, int countBits) {
    this(new Slots(lines * SLOTS), new byte[lines], new Counters(lines), countBits);
  }

  private SlotSummary(Slots slots, byte[] wides, Counters lost, int countBits) {
    this.slots = slots;
    this.wides = wides;
    this.lost = lost;
    countMask = (1 << countBits) - 1;
  }

  public static long bytes(int lines) {
    return 2 + (long) LINE_BYTES * lines;
  }

  int entries() {
    return entries;
  }

  boolean isWidened() {
    return slots.isWidened() || lost.isWidened();
  }

  private int lineOf(long hash) {
    return KeyHash.scale(hash, wides.length);
  }

  /** Rotated, so that keys which a table's fingerprints confuse are not confused here too. */
  private static int tagOf(long hash) {
    return Integer.rotateLeft((int) hash, 7) | 1;
  }

  void add(long hash, long weight) {
    int line = lineOf(hash);
    int tag = tagOf(hash);
    long candidates = slots.candidates(line, tag);
    if (candidates == 0) {
      miss(line, tag, weight);
      return;
    }
    int slot = Slots.firstPlace(candidates);
    int count = settledCount(line, slot, tag);
    if (count > 0 && weight <= countMask - count) {
      slots.setBottom(line * SLOTS + slot, slots.bottom(line * SLOTS + slot) + (int) weight);
      return;
    }
    slot = find(line, tag);
    if (slot >= 0) {
      raise(line, slot, tag, weight);
    } else {
      miss(line, tag, weight);
    }
  }

  /**
   * A quick test of one slot. If it holds the key's narrow entry, and is not the line's least, this
   * is its count. Otherwise it is 0 or above any narrow count, and the caller searches the line.
   */
  private int settledCount(int line, int slot, int tag) {
    int wide = wides[line];
    int outside = ((slot - wide) | (LAST - 1 - wide - slot)) >> 31;
    return (slots.bottom(line * SLOTS + slot) ^ (tag & 0xFFFF & ~countMask)) & ~outside;
  }

  private void miss(int line, int tag, long weight) {
    int victim = victim(line);
    long least = count(line, victim);
    long before = lost.get(line);
    // The least entry is overdue when the line's loss passes a multiple of a power of two that is
    // three to six times its count. That shows in the highest bit which the addition changes, so no
    // count of misses has to be stored. The mask is all ones if it is overdue, and else 0.
    long overdue =
        (PATIENCE * Math.min(least, Long.MAX_VALUE / PATIENCE) - 1 - (before ^ (before + weight)))
            >> 63;
    if (weight > least || (victim < wides[line] && overdue != 0)) {
      replace(line, victim, tag, weight);
      return;
    }
    // This path is the commonest, so the mask picks the old word or the new one without a branch.
    // The newcomer is no heavier than the entry that it replaces, so the slot stays the least.
    int word = slots.word(line * SLOTS + victim);
    slots.setWord(
        line * SLOTS + victim,
        word ^ ((word ^ ((tag & ~countMask) | (int) weight)) & (int) overdue));
    lost.set(line, before + weight + ((least - weight) & overdue));
  }

  /** Adds a key's whole count at once. It displaces only a lighter key. */
  void addTotal(long hash, long count) {
    addTotal(lineOf(hash), tagOf(hash), count);
  }

  private void addTotal(int line, int tag, long count) {
    int slot = find(line, tag);
    if (slot >= 0) {
      raise(line, slot, tag, count);
    } else if (count > count(line, victim(line))) {
      replace(line, victim(line), tag, count);
    } else {
      lost.add(line, count);
    }
  }

  private int find(int line, int tag) {
    for (long left = slots.candidates(line, tag); left != 0; left &= left - 1) {
      int slot = Slots.firstPlace(left);
      int word = slots.word(line * SLOTS + slot);
      if (((word ^ tag) & ~countMask) == 0 && holds(slot, wides[line], word, tag)) {
        return slot;
      }
    }
    return -1;
  }

  /** Whether a slot whose top bits are the tag's is really the key's entry. */
  private boolean holds(int slot, int wide, int word, int tag) {
    return slot < wide
        ? word == tag || (word & tag & 1) == 0
        : slot <= LAST - wide && (word & countMask) != 0;
  }

  private long count(int line, int slot) {
    return slot < wides[line]
        ? slots.count(line * SLOTS + LAST - slot)
        : slots.bottom(line * SLOTS + slot) & countMask;
  }

  private void raise(int line, int slot, int tag, long weight) {
    int base = line * SLOTS;
    int wide = wides[line];
    if (slot < wide) {
      slots.setBottom(base + slot, slots.bottom(base + slot) | tag);
      slots.setCount(base + LAST - slot, count(line, slot) + weight);
      return;
    }
    long count = (slots.bottom(base + slot) & countMask) + weight;
    if (count > countMask) {
      widen(line, slot, tag, count);
      return;
    }
    slots.setBottom(base + slot, slots.bottom(base + slot) + (int) weight);
    if (slot == LAST - wide) {
      putLeastLast(base + wide, base + slot);
    }
  }

  private int victim(int line) {
    int wide = wides[line];
    if (2 * wide < SLOTS) {
      return LAST - wide;
    }
    int least = 0;
    for (int slot = 1; slot < wide; slot++) {
      least = count(line, slot) < count(line, least) ? slot : least;
    }
    return least;
  }

  private void replace(int line, int victim, int tag, long count) {
    int base = line * SLOTS;
    long evicted = count(line, victim);
    lost.add(line, evicted);
    entries += evicted == 0 ? 1 : 0;
    if (victim < wides[line]) {
      slots.setWord(base + victim, tag);
      slots.setCount(base + LAST - victim, count);
    } else if (count > countMask) {
      widen(line, victim, tag, count);
    } else {
      slots.setWord(base + victim, (tag & ~countMask) | (int) count);
      if (count > evicted) {
        putLeastLast(base + wides[line], base + victim);
      }
    }
  }

  /** Makes a narrow slot's entry wide, at the cost of the least other narrow one. */
  private void widen(int line, int slot, int tag, long count) {
    int first = line * SLOTS + wides[line];
    int last = line * SLOTS + LAST - wides[line];
    slots.setWord(line * SLOTS + slot, slots.word(first));
    slots.setWord(first, tag);
    putLeastLast(first + 1, last);
    int evicted = slots.bottom(last) & countMask;
    lost.add(line, evicted);
    entries -= evicted == 0 ? 0 : 1;
    slots.setCount(last, count);
    wides[line]++;
    if (first + 1 < last) {
      putLeastLast(first + 1, last - 1);
    }
  }

  private void putLeastLast(int first, int last) {
    // A count with its place below it, so that one minimum finds both.
    int least = Integer.MAX_VALUE;
    for (int at = first; at <= last; at++) {
      least = Math.min(least, ((slots.bottom(at) & countMask) << 4) | (last - at));
    }
    int at = last - (least & LAST);
    int word = slots.word(at);
    slots.setWord(at, slots.word(last));
    slots.setWord(last, word);
  }

  /** The key's count since its admission, or 0. */
  long count(long hash) {
    int line = lineOf(hash);
    long candidates = slots.candidates(line, tagOf(hash));
    if (candidates == 0) {
      return 0;
    }
    int count = settledCount(line, Slots.firstPlace(candidates), tagOf(hash));
    if (count > 0 && count <= countMask) {
      return count;
    }
    int slot = find(line, tagOf(hash));
    return slot < 0 ? 0 : count(line, slot);
  }

  /** The most weight of this key that no entry holds. */
  long lost(long hash) {
    return lost.get(lineOf(hash));
  }

  /** The least settled count in the key's line. A key that has no entry is seldom above it. */
  long threshold(long hash) {
    int line = lineOf(hash);
    int victim = victim(line);
    long least = Long.MAX_VALUE;
    for (int slot = 0; slot < SLOTS - wides[line]; slot++) {
      least = slot == victim ? least : Math.min(least, count(line, slot));
    }
    return least;
  }

  /** Sums every entry with the key's short tag, as any may have taken its weight while narrow. */
  long upperBound(long hash) {
    int line = lineOf(hash);
    long bound = lost.get(line);
    for (int slot = 0; slot < SLOTS - wides[line]; slot++) {
      bound +=
          ((slots.word(line * SLOTS + slot) ^ tagOf(hash)) & ~countMask) == 0
              ? count(line, slot)
              : 0;
    }
    return bound;
  }

  void addAll(SlotSummary other) {
    lost.addAll(other.lost);
    for (int line = 0; line < wides.length; line++) {
      // Keys of both go first, or one might be evicted for half of its weight.
      int done = 0;
      for (int pass = 0; pass < 2; pass++) {
        for (int slot = 0; slot < SLOTS - other.wides[line]; slot++) {
          int word = other.slots.word(line * SLOTS + slot);
          int tag = slot < other.wides[line] ? word : word & ~countMask;
          if ((done >> slot & 1) == 0
              && other.count(line, slot) > 0
              && (pass == 1 || find(line, tag) >= 0)) {
            addTotal(line, tag, other.count(line, slot));
            done |= 1 << slot;
          }
        }
      }
    }
  }

  void write(ByteWriter out) {
    slots.write(out);
    out.bytes(wides);
    lost.write(out);
  }

  /** Reads a summary of a stream with this total. */
  public static SlotSummary read(ByteReader in, int lines, int countBits, long total) {
    SlotSummary summary =
        new SlotSummary(
            Slots.read(in, lines * SLOTS), in.bytes(lines), Counters.read(in, lines), countBits);
    long left = total - summary.lost.checkedSum();
    for (int line = 0; line < lines; line++) {
      int wide = summary.wides[line];
      ByteReader.check(
          wide >= 0 && 2 * wide <= SLOTS, "a line of its summary has too many entries");
      for (int slot = 0; slot < SLOTS - wide; slot++) {
        long count = summary.count(line, slot);
        ByteReader.check(
            count >= (slot < wide ? 1 : 0) && count <= left, "its summary exceeds its total");
        left -= count;
        summary.entries += count > 0 ? 1 : 0;
      }
    }
    ByteReader.check(left == 0, "its summary does not add up to its total");
    return summary;
  }
}
