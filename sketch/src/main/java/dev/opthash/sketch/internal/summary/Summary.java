package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.bits.PaddedLong;
import dev.opthash.sketch.internal.bits.Scaler;
import java.util.function.LongPredicate;

/**
 * A frequent-items summary whose entries grow with their counts, from 2 bytes to 12. A key hashes
 * to one of the {@link Lines}.
 *
 * <p><b>While a line has space</b>, every key gets an entry, wider than its count needs, so that
 * its tag is long. Those entries narrow as the line fills.
 *
 * <p><b>Once it is crowded</b>, a key with no entry and the weight w takes the place of a lightest
 * entry with the probability w / c, where c is that entry's count, and goes on from c. This is
 * randomised admission (Ben Basat, Einziger, Friedman and Kassner, 2017). A steady newcomer gets in
 * after about c of its weight has been turned away, so it inherits about what it missed. The draw
 * is a hash of the key and the total so far, so equal input gives equal bytes.
 *
 * <p>An entry that outgrows its width is taken out and placed again. So it displaces lighter
 * entries, and competes with heavier ones as any newcomer does.
 *
 * <p><b>The upper bound.</b> A key's weight goes to an entry with its shortest tag, or is turned
 * away. Each two lines count as {@code lost} all weight that was turned away and every count that
 * was displaced. So a key's true count is at most that plus the entries with its shortest tag.
 */
public final class Summary {
  /** A line, and its half of a counter of lost weight. */
  public static final int LINE_BYTES = Lines.BYTES + 2;

  public static final int MAX_LINES = 1 << 24;

  /** The widest that an entry is made just for the sake of its tag. */
  private static final int INITIAL_WIDTH = 4;

  private final Lines lines;
  private final int lineCount;
  private final Counters lost;
  private final PaddedLong total = new PaddedLong();
  private int entries;

  Summary(int lineCount) {
    this(new byte[lineCount * Lines.BYTES], new Counters(pairs(lineCount)), 0);
  }

  private Summary(byte[] bytes, Counters lost, long total) {
    lines = new Lines(bytes);
    lineCount = bytes.length / Lines.BYTES;
    this.lost = lost;
    this.total.set(total);
  }

  private static int pairs(int lineCount) {
    return (lineCount + 1) / 2;
  }

  static long bytes(int lineCount) {
    return (long) Lines.BYTES * lineCount + Counters.bytes(pairs(lineCount));
  }

  int entries() {
    return entries;
  }

  boolean isWidened() {
    return lost.isWidened();
  }

  int lineOf(long hash) {
    return KeyHash.scale(hash, lineCount) * Lines.BYTES;
  }

  /** Reads both ends of the key's line, which may lie in two lines of the processor's cache. */
  int touch(long hash) {
    int line = lineOf(hash);
    return lines.bytes[line] + lines.bytes[line + Lines.BYTES - 1];
  }

  /**
   * Counts an update, and returns as {@link Fallback#add} does. The two common cases are here, and
   * take no branch on the line's layout.
   */
  long add(long hash, long weight) {
    total.add(weight);
    int line = lineOf(hash);
    int tag = Tags.of(hash);
    int header = lines.header(line);
    for (int left = lines.candidates(line, header, tag);
        left != 0;
        left ^= Integer.highestOneBit(left)) {
      int at = 31 - Integer.numberOfLeadingZeros(left);
      int width = Lines.widthAt(header, at);
      int offset = Lines.wordAt(line, header, at);
      long word = lines.word(offset);
      long difference = Lines.tagDifference(word, width, tag);
      if (difference == 0
          && width < Lines.MAX_WIDTH
          && (Lines.countIn(word, width) + weight) >>> Lines.countBits(width) == 0) {
        lines.setWord(offset, word + (weight << -Lines.countBits(width)));
        if (at == 0) {
          lines.putLightestFirst(line);
        }
        return Lines.countIn(word, width) + weight;
      }
      if (Lines.mayAgree(difference, width) && Tags.agree(lines.tag(line, at), tag)) {
        raise(line, at, tag, weight);
        return count(line, hash);
      }
    }
    if ((header & Lines.FULL) != 0 && contestQuickly(line, header, tag, weight)) {
      return 0;
    }
    place(line, tag, weight, Arrival.UPDATE);
    return count(line, hash);
  }

  /** Adds a key's whole count at once. It displaces only a lighter key. */
  void addTotal(long hash, long count) {
    total.add(count);
    int line = lineOf(hash);
    int at = find(line, Tags.of(hash));
    if (at >= 0) {
      raise(line, at, Tags.of(hash), count);
    } else {
      place(line, Tags.of(hash), count, Arrival.TOTAL);
    }
  }

  /** The widest entry that agrees with the tag, or −1. A narrower one would be another key's. */
  private int find(int line, int tag) {
    int left = lines.candidates(line, lines.header(line), tag);
    for (; left != 0; left ^= Integer.highestOneBit(left)) {
      int at = 31 - Integer.numberOfLeadingZeros(left);
      if (Tags.agree(lines.tag(line, at), tag)) {
        return at;
      }
    }
    return -1;
  }

  long entryOf(long hash) {
    int at = find(lineOf(hash), Tags.of(hash));
    return at < 0 ? -1 : lineOf(hash) + at;
  }

  /** The highest count that is known to be its key's own, among the entries that pass the test. */
  long heaviest(LongPredicate entry) {
    long heaviest = 0;
    for (int line = 0; line < lines.bytes.length; line += Lines.BYTES) {
      long inherited = isCrowded(line) ? least(line) : 0;
      for (int at = 0; at < Lines.entries(lines.header(line)); at++) {
        long count = lines.count(line, at);
        if (count > Math.max(heaviest, inherited) && entry.test(line + at)) {
          heaviest = count;
        }
      }
    }
    return heaviest;
  }

  private void raise(int line, int at, int tag, long weight) {
    int longer = lines.tag(line, at) | tag;
    long count = lines.count(line, at) + weight;
    if (Lines.widthFor(count) <= Lines.widthAt(lines.header(line), at)) {
      lines.set(line, at, longer, count);
      lines.putLightestFirst(line);
    } else {
      remove(line, at);
      place(line, longer, count, Arrival.GROWN);
    }
  }

  private void remove(int line, int at) {
    lines.remove(line, at);
    lines.putLightestFirst(line);
    entries--;
  }

  /** How a key came to need an entry. */
  private enum Arrival {
    /** With some weight, and maybe more that was turned away earlier. */
    UPDATE,
    /** With the count of its old entry. */
    GROWN,
    /** With its whole count, which gives no reason to draw lots. */
    TOTAL
  }

  private void place(int line, int tag, long weight, Arrival arrival) {
    int width = Lines.widthFor(weight);
    if (!isCrowded(line)) {
      int initial = Math.max(width, initialWidth(lines.header(line)));
      if (narrowOthers(line, Lines.sizeOf(initial)) || narrowOthers(line, Lines.sizeOf(width))) {
        insert(line, fits(line, initial) ? initial : width, tag, weight);
        return;
      }
      lines.setFlags(line, Lines.CROWDED);
      lines.putLightestFirst(line);
    }
    // Newcomers replace only the lightest entries. If one were lighter than all the stale ones,
    // they would replace it and each other for ever.
    long count = arrival == Arrival.UPDATE ? Math.max(weight, least(line)) : weight;
    while (!fits(line, Lines.widthFor(count)) && weight > least(line)) {
      lose(line, least(line));
      remove(line, 0);
    }
    if (fits(line, Lines.widthFor(count))) {
      insert(line, Lines.widthFor(count), tag, count);
    } else if (arrival != Arrival.TOTAL && wins(draw(tag), weight, least(line))) {
      lose(line, least(line));
      lines.set(line, 0, tag, least(line));
    } else {
      lose(line, weight);
    }
    markIfFull(line);
  }

  private static int initialWidth(int header) {
    int width = INITIAL_WIDTH;
    while (width > 0 && Lines.sizeOf(width) * (Lines.entries(header) + 1) > Lines.PAYLOAD_BYTES) {
      width--;
    }
    return width;
  }

  private boolean fits(int line, int width) {
    return Lines.free(lines.header(line)) >= Lines.sizeOf(width);
  }

  private void insert(int line, int width, int tag, long count) {
    lines.insert(line, width, tag, count);
    lines.putLightestFirst(line);
    entries++;
  }

  /** Narrows entries that are wider than they need, the widest first, until so much is free. */
  private boolean narrowOthers(int line, int bytes) {
    int at = Lines.entries(lines.header(line)) - 1;
    while (Lines.free(lines.header(line)) < bytes) {
      if (at < 0) {
        return false;
      }
      int width = Lines.widthAt(lines.header(line), at);
      long count = lines.count(line, at);
      if (Lines.widthFor(count) < width) {
        // It moves down, and so the same place is looked at again.
        int tag = lines.tag(line, at);
        lines.remove(line, at);
        lines.insert(line, width - 1, tag, count);
      } else {
        at--;
      }
    }
    return true;
  }

  private void markIfFull(int line) {
    boolean hasSpace = fits(line, Lines.widthFor(least(line)));
    lines.setFlags(line, hasSpace ? Lines.CROWDED : Lines.CROWDED | Lines.FULL);
  }

  private long draw(int tag) {
    long mixed = (total.get() + ((long) tag << 32)) * 0x9E3779B97F4A7C15L;
    return (mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L;
  }

  /** With the probability weight / least. */
  private static boolean wins(long draw, long weight, long least) {
    return (draw >>> 11) * 0x1p-53 * (double) least < (double) weight;
  }

  /**
   * The contest for a full line, unless the weight is above its least count or that is huge. Any
   * entry with the least count may give way, or all but the first would stay for ever. Masks pick
   * the old bytes or the new, since a branch on a draw would often be mispredicted.
   */
  private boolean contestQuickly(int line, int header, int tag, long weight) {
    int width = Lines.firstWidth(header);
    long least = Lines.countIn(lines.word(Lines.firstWordAt(line, width, 0)), width);
    if (weight > least || width == Lines.MAX_WIDTH) {
      return false;
    }
    long draw = draw(tag);
    // The first entry, unless one of two others that are drawn is as light.
    int asWide = Lines.upTo(header, width);
    int at =
        Math.max(
            ifAsLight(line, width, (((int) draw >>> 24) * asWide) >>> 8, least),
            ifAsLight(line, width, (((int) draw >>> 16 & 0xFF) * asWide) >>> 8, least));
    long won = ((((draw >>> 32) * least) >>> 32) - weight) >> 63;
    int offset = Lines.firstWordAt(line, width, at);
    long word = lines.word(offset);
    lines.setWord(offset, word ^ (Lines.tagDifference(word, width, tag) & won));
    int head = lines.head(line, at);
    lines.setHead(line, at, head ^ ((head ^ tag >>> 24) & (int) won));
    lose(line, weight + ((least - weight) & won));
    return true;
  }

  /** The place of an entry as wide as the first if it has the least count, and else 0. */
  private int ifAsLight(int line, int width, int at, long least) {
    long count = Lines.countIn(lines.word(Lines.firstWordAt(line, width, at)), width);
    return at & (int) ((count - least - 1) >> 63);
  }

  /** Adds to the lost weight, which is capped at the total, since no key's count exceeds that. */
  private void lose(int line, long weight) {
    int pair = pairOf(line);
    long before = lost.get(pair);
    lost.set(pair, before + Math.min(weight, total.get() - before));
  }

  private static int pairOf(int line) {
    return line / (2 * Lines.BYTES);
  }

  boolean isCrowded(int line) {
    return (lines.header(line) & Lines.CROWDED) != 0;
  }

  /** The least count in a crowded line. */
  long least(int line) {
    int header = lines.header(line);
    int width = Lines.firstWidth(header);
    return Lines.entries(header) == 0
        ? 0
        : Lines.countIn(lines.word(Lines.firstWordAt(line, width, 0)), width);
  }

  /** The count of the key's entry, or 0. Like {@link #add}, it spares most queries a whole tag. */
  long count(int line, long hash) {
    int tag = Tags.of(hash);
    int header = lines.header(line);
    for (int left = lines.candidates(line, header, tag);
        left != 0;
        left ^= Integer.highestOneBit(left)) {
      int at = 31 - Integer.numberOfLeadingZeros(left);
      int width = Lines.widthAt(header, at);
      long word = lines.word(Lines.wordAt(line, header, at));
      long difference = Lines.tagDifference(word, width, tag);
      if ((difference == 0 && width < Lines.MAX_WIDTH)
          || (Lines.mayAgree(difference, width) && Tags.agree(lines.tag(line, at), tag))) {
        return Lines.countIn(word, width);
      }
    }
    return 0;
  }

  /** The most weight of any key of this line that no entry with its tag holds. */
  long lost(int line) {
    return isCrowded(line) ? lost.get(pairOf(line)) : 0;
  }

  long upperBound(long hash) {
    int line = lineOf(hash);
    long bound = lost(line);
    for (int at = 0; at < Lines.entries(lines.header(line)); at++) {
      if (((lines.tag(line, at) ^ Tags.of(hash)) & Tags.SHORTEST) == 0) {
        bound += Math.min(lines.count(line, at), total.get() - bound);
      }
    }
    return bound;
  }

  /** Takes each entry of the other as an update with its count as the weight. */
  void addAll(Summary other) {
    total.add(other.total.get());
    lost.addAll(other.lost);
    for (int line = 0; line < lines.bytes.length; line += Lines.BYTES) {
      // Keys of both go first, or one might be displaced for half of its weight.
      int waiting = 0;
      for (int from = Lines.entries(other.lines.header(line)) - 1; from >= 0; from--) {
        int at = find(line, other.lines.tag(line, from));
        if (at >= 0) {
          // Inherited counts can overlap, so two of the other's might exceed the total.
          long weight =
              Math.min(other.lines.count(line, from), total.get() - lines.count(line, at));
          raise(line, at, other.lines.tag(line, from), weight);
        } else {
          waiting |= 1 << from;
        }
      }
      for (; waiting != 0; waiting ^= Integer.highestOneBit(waiting)) {
        int from = 31 - Integer.numberOfLeadingZeros(waiting);
        place(line, other.lines.tag(line, from), other.lines.count(line, from), Arrival.UPDATE);
      }
      if (other.isCrowded(line) && !isCrowded(line)) {
        // A whole line never comes free, so this narrows every entry as far as it can.
        narrowOthers(line, Lines.BYTES);
        lines.setFlags(line, Lines.CROWDED);
        lines.putLightestFirst(line);
        markIfFull(line);
      }
    }
  }

  /**
   * Multiplies the counts. Entries that reach 0 go, those of a crowded line narrow, and a line that
   * has then lost nothing is no longer crowded.
   *
   * @return the most by which rounding has lowered the upper bound of any key
   */
  double decay(Scaler scaler, long newTotal) {
    total.set(newTotal);
    double shortfall = lost.scale(scaler);
    LineDecay decay = new LineDecay(lines, scaler, total.get());
    entries = 0;
    for (int line = 0; line < lines.bytes.length; line += Lines.BYTES) {
      lost.set(pairOf(line), Math.min(total.get(), lost.get(pairOf(line))));
      boolean crowded = lost(line) > 0;
      decay.apply(line, crowded);
      entries += Lines.entries(lines.header(line));
      if (crowded) {
        markIfFull(line);
      }
    }
    return shortfall + decay.shortfall();
  }

  void write(ByteWriter out) {
    out.bytes(lines.bytes);
    lost.write(out);
  }

  /** Reads a summary of a stream with this total. */
  static Summary read(ByteReader in, int lineCount, long total) {
    Summary summary =
        new Summary(in.bytes(lineCount * Lines.BYTES), Counters.read(in, pairs(lineCount)), total);
    for (int line = 0; line < summary.lines.bytes.length; line += Lines.BYTES) {
      summary.check(line);
      summary.entries += Lines.entries(summary.lines.header(line));
    }
    return summary;
  }

  private void check(int line) {
    int header = lines.header(line);
    for (int width = 1; width <= Lines.MAX_WIDTH; width++) {
      ByteReader.check(
          Lines.upTo(header, width - 1) <= Lines.upTo(header, width),
          "a line of its summary is out of order");
    }
    ByteReader.check(Lines.free(header) >= 0, "a line of its summary has too many entries");
    long away = lost.get(pairOf(line));
    ByteReader.check(away >= 0 && away <= total.get(), "its summary exceeds its total");
    for (int at = 0; at < Lines.entries(header); at++) {
      long count = lines.count(line, at);
      ByteReader.check(count > 0 && count <= total.get(), "its summary exceeds its total");
      ByteReader.check(
          !isCrowded(line)
              || (count >= least(line) && Lines.widthFor(count) == Lines.widthAt(header, at)),
          "a line of its summary is out of order");
    }
    ByteReader.check(
        (header & Lines.FULL) == 0 || (isCrowded(line) && Lines.entries(header) > 0),
        "a line of its summary has wrong flags");
  }
}
