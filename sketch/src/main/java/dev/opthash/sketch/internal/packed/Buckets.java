package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.BitReader;
import dev.opthash.sketch.internal.bits.BitWriter;
import java.util.Arrays;
import java.util.List;

/**
 * The counts that each bucket of a table answers with, in rising order of its least count. A
 * bucket's estimate lies from its least count to its greatest.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Buckets(long[] least, long[] estimate, long[] greatest) {
  /** What is true of all buckets, which saves bits. The positions are their numbers in a file. */
  private enum Kind {
    /** Each has one count, and no two the same. */
    POINTS,
    /** Each begins above the one before. */
    RANGES,
    OVERLAPPING
  }

  private static final List<Kind> KINDS = List.of(Kind.values());

  public int size() {
    return least.length;
  }

  private Kind kind() {
    for (int bucket = 1; bucket < size(); bucket++) {
      if (least[bucket] <= greatest[bucket - 1]) {
        return Kind.OVERLAPPING;
      }
    }
    return isExact() ? Kind.POINTS : Kind.RANGES;
  }

  boolean isExact() {
    return Arrays.equals(least, greatest);
  }

  /** The lowest count at which a bucket may begin, given those before it. */
  private long floor(Kind kind, int bucket) {
    if (bucket == 0) {
      return 0;
    }
    return kind == Kind.OVERLAPPING ? least[bucket - 1] : greatest[bucket - 1] + 1;
  }

  /** Writes each bucket as three differences, which change slowly from one bucket to the next. */
  void write(BitWriter out) {
    Kind kind = kind();
    out.gamma(size() - 1L);
    out.gamma(KINDS.indexOf(kind));
    long gap = 0;
    long below = 0;
    long above = 0;
    for (int bucket = 0; bucket < size(); bucket++) {
      gap = writeNear(out, least[bucket] - floor(kind, bucket), gap);
      if (kind != Kind.POINTS) {
        below = writeNear(out, estimate[bucket] - least[bucket], below);
        above = writeNear(out, greatest[bucket] - estimate[bucket], above);
      }
    }
  }

  private static long writeNear(BitWriter out, long value, long last) {
    out.near(value, last);
    return value;
  }

  static Buckets read(BitReader in) {
    int size = in.count() + 1;
    Kind kind = KINDS.get((int) in.gamma(KINDS.size() - 1L));
    long[] least = new long[size];
    Buckets read =
        kind == Kind.POINTS
            ? new Buckets(least, least, least)
            : new Buckets(least, new long[size], new long[size]);
    long gap = 0;
    long below = 0;
    long above = 0;
    for (int bucket = 0; bucket < size; bucket++) {
      gap = in.near(gap);
      least[bucket] = sum(read.floor(kind, bucket), gap);
      if (kind != Kind.POINTS) {
        below = in.near(below);
        above = in.near(above);
        read.estimate[bucket] = sum(least[bucket], below);
        read.greatest[bucket] = sum(read.estimate[bucket], above);
      }
    }
    return read;
  }

  private static long sum(long count, long difference) {
    BitReader.check(count >= 0 && count + difference >= 0, "a count is out of range");
    return count + difference;
  }
}
