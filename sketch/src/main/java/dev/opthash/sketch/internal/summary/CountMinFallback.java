package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.bits.Scaler;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * The linear mode: other keys add to a Count-Min array (Cormode and Muthukrishnan, 2005). A key has
 * one counter in each row, and the least of them is its upper bound. Its estimate is that less the
 * {@link Noise} from other keys. All counters are plain sums, so the state depends only on each
 * key's net total.
 */
public final class CountMinFallback extends Fallback {
  public static final int MIN_DEPTH = 2;
  public static final int MAX_DEPTH = 4;

  /** So that the counters of all rows fit one array. */
  public static final int MAX_WIDTH = 1 << 28;

  /**
   * A row's hash is the hash of the row before it times this odd number. The first row starts from
   * the key's.
   */
  private static final long ROW_MULTIPLIER = 0xD1342543DE82EF95L;

  private final int depth;
  private final int width;

  /** Row after row. */
  private final Counters counters;

  /** Its sample is the first counters of the first row. */
  private final Noise noise;

  private final int sampleSize;

  public CountMinFallback(int depth, int width, int sampleSize) {
    this(depth, width, sampleSize, new Counters(depth * width));
  }

  private CountMinFallback(int depth, int width, int sampleSize, Counters counters) {
    this.depth = depth;
    this.width = width;
    this.sampleSize = sampleSize;
    this.counters = counters;
    noise = new Noise(depth, sampleSize);
    noise.resample(counters);
  }

  public static long bytes(int depth, int width) {
    return Counters.bytes(0) + (long) Integer.BYTES * depth * width;
  }

  private int index(int row, long rowHash) {
    return row * width + KeyHash.scale(rowHash, width);
  }

  /** The weight may be negative, if the caller has checked it against {@link #least}. */
  @Override
  public long add(long hash, long weight, int group) {
    long least = Long.MAX_VALUE;
    long rowHash = hash;
    for (int row = 0; row < depth; row++) {
      rowHash *= ROW_MULTIPLIER;
      int index = index(row, rowHash);
      long before = counters.get(index);
      counters.change(index, weight);
      if (index < sampleSize) {
        noise.replace(before, before + weight);
      }
      least = Math.min(least, before + weight);
    }
    return noise.estimate(least);
  }

  /** Adds a weight of 0 or more, for a caller who knows that all counters stay below 2³². */
  public void addNarrow(long hash, int weight) {
    long rowHash = hash * ROW_MULTIPLIER;
    int first = index(0, rowHash);
    counters.addNarrow(first, weight);
    rowHash *= ROW_MULTIPLIER;
    counters.addNarrow(index(1, rowHash), weight);
    // Two rows are the least and the usual number, and a loop would cost as much as they do.
    for (int row = MIN_DEPTH; row < depth; row++) {
      rowHash *= ROW_MULTIPLIER;
      counters.addNarrow(index(row, rowHash), weight);
    }
    if (first < sampleSize && weight != 0) {
      long after = counters.get(first);
      noise.replace(after - Integer.toUnsignedLong(weight), after);
    }
  }

  /** The least of the key's counters. */
  public long least(long hash) {
    long rowHash = hash * ROW_MULTIPLIER;
    long least = counters.get(index(0, rowHash));
    rowHash *= ROW_MULTIPLIER;
    least = min(least, counters.get(index(1, rowHash)));
    for (int row = MIN_DEPTH; row < depth; row++) {
      rowHash *= ROW_MULTIPLIER;
      least = min(least, counters.get(index(row, rowHash)));
    }
    return least;
  }

  /** The lesser of two counts, with no branch to mispredict. */
  private static long min(long count, long other) {
    long difference = count - other;
    return other + (difference & (difference >> 63));
  }

  @Override
  public double estimate(long hash, int group, double groupMean) {
    return (double) estimateOf(least(hash));
  }

  /** The estimate for a key whose least counter is this. */
  public long estimateOf(long least) {
    return noise.estimate(least);
  }

  @Override
  public long upperBound(long hash, long total) {
    return least(hash);
  }

  @Override
  public void addAll(Fallback other) {
    counters.addAll(((CountMinFallback) other).counters);
    noise.resample(counters);
  }

  /** Whether no counter is below that of another array of the same layout. */
  public boolean covers(CountMinFallback other) {
    return counters.covers(other.counters);
  }

  /** Takes away the counts of an array that it {@link #covers}. */
  public void subtractAll(CountMinFallback other) {
    counters.subtractAll(other.counters);
    noise.resample(counters);
  }

  /**
   * Each row adds up to the total. So if it is rounded from the same carry as the total just was,
   * it adds up to the new total too.
   *
   * @return 1, which covers rounding in both directions. A counter that was rounded up lowers a
   *     bound once this array is subtracted from another.
   */
  @Override
  public double decay(Scaler scaler, long total) {
    for (int row = 0; row < depth; row++) {
      Scaler ofRow = scaler.beforeLast();
      for (int index = row * width; index < (row + 1) * width; index++) {
        counters.set(index, ofRow.scale(counters.get(index)));
      }
    }
    counters.narrowIfAble();
    noise.resample(counters);
    return 1;
  }

  /** Keys share no entry, as each has its own set of counters. */
  @Override
  public long entryOf(long hash) {
    return hash >>> 32;
  }

  /**
   * A light key whose counters all belong to heavy keys reads as heavy too. So each key that passes
   * takes its estimate off its counters, and a later key passes only if what is left bears half of
   * its own.
   */
  @Override
  public LongPredicate claims() {
    Map<Integer, Long> taken = new HashMap<>();
    return hash -> {
      int[] indexes = new int[depth];
      long left = Long.MAX_VALUE;
      long rowHash = hash;
      for (int row = 0; row < depth; row++) {
        rowHash *= ROW_MULTIPLIER;
        indexes[row] = index(row, rowHash);
        left = Math.min(left, counters.get(indexes[row]) - taken.getOrDefault(indexes[row], 0L));
      }
      long own = noise.estimate(Math.max(0, left));
      if (own < estimateOf(least(hash)) - own) {
        return false;
      }
      for (int index : indexes) {
        taken.merge(index, own, Long::sum);
      }
      return true;
    };
  }

  @Override
  public boolean isWidened() {
    return counters.isWidened();
  }

  @Override
  public void write(ByteWriter out) {
    counters.write(out);
    noise.sorted().write(out);
  }

  /** Reads an array whose keys have this total. */
  public static CountMinFallback read(
      ByteReader in, int depth, int width, int sampleSize, long total) {
    Counters counters = Counters.read(in, depth * width);
    for (int row = 0; row < depth; row++) {
      ByteReader.check(
          counters.checkedSum(row * width, (row + 1) * width) == total,
          "a row of its array does not add up to its total");
    }
    CountMinFallback array = new CountMinFallback(depth, width, sampleSize, counters);
    Counters sorted = Counters.read(in, sampleSize);
    ByteReader.check(
        IntStream.range(0, sampleSize)
            .allMatch(at -> sorted.get(at) == array.noise.sorted().get(at)),
        "its sample is not of its array");
    return array;
  }
}
