package dev.opthash.harness.internal.rivals;

import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * The Count-Min sketch (Cormode and Muthukrishnan, <i>An Improved Data Stream Summary: The
 * Count-Min Sketch and its Applications</i>, 2005): d rows of w counters C, with a hash function hᵣ
 * for each row r.
 *
 * <pre>
 * estimate(x)              = min over r of C[r][hᵣ(x)]
 * standard update by v:      C[r][hᵣ(x)] += v                                   in each row
 * conservative update by v:  C[r][hᵣ(x)] = max(C[r][hᵣ(x)], estimate(x) + v)    in each row
 * </pre>
 *
 * <p>Under either rule each of a key's counters stays at or above its count, so the least of them
 * is the best upper bound. Under the standard rule a counter also holds the keys that collide with
 * x, which add at most N / w on average in a stream of total weight N. The conservative rule (Estan
 * and Varghese, <i>New Directions in Traffic Measurement and Accounting</i>, 2002) raises a counter
 * only as far as the bound needs, so it never errs more.
 *
 * <p>It is charged 4 bytes a counter and no header, though its counters never overflow. That
 * favours it.
 */
public final class CountMin implements Estimator {
  /** How an update changes a key's counters. */
  public enum UpdateRule {
    STANDARD,
    CONSERVATIVE
  }

  /** The numbers of rows to try. */
  static final List<Integer> DEPTHS = List.of(1, 2, 4, 6);

  private static final long COUNTER_BYTES = 4;

  private final IntToLongFunction hashOfKey;
  private final UpdateRule rule;
  private final long[][] counters;

  /** The rows are as wide as the memory allows, and have at least one counter. */
  CountMin(IntToLongFunction hashOfKey, long memory, int depth, UpdateRule rule) {
    this.hashOfKey = hashOfKey;
    this.rule = rule;
    counters = new long[depth][(int) Math.max(1, memory / COUNTER_BYTES / depth)];
  }

  /** A setting for each depth, where the function gives the hash of the key with a number. */
  public static List<Setting> settings(IntToLongFunction hashOfKey, long memory, UpdateRule rule) {
    return DEPTHS.stream()
        .map(
            depth ->
                new Setting("depth " + depth, () -> new CountMin(hashOfKey, memory, depth, rule)))
        .toList();
  }

  /** hᵣ: mixes the row into the key's hash, and scales the top 32 bits to the row's width. */
  private int column(long hash, int row) {
    long mixed = (hash + row * 0x9E3779B97F4A7C15L) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
    return (int) (((mixed >>> 32) * counters[row].length) >>> 32);
  }

  @Override
  public void update(int key, long weight) {
    long hash = hashOfKey.applyAsLong(key);
    if (rule == UpdateRule.STANDARD) {
      for (int row = 0; row < counters.length; row++) {
        counters[row][column(hash, row)] += weight;
      }
      return;
    }
    long upperBound = minCounter(hash) + weight;
    for (int row = 0; row < counters.length; row++) {
      int column = column(hash, row);
      counters[row][column] = Math.max(counters[row][column], upperBound);
    }
  }

  private long minCounter(long hash) {
    long min = Long.MAX_VALUE;
    for (int row = 0; row < counters.length; row++) {
      min = Math.min(min, counters[row][column(hash, row)]);
    }
    return min;
  }

  @Override
  public double estimate(int key) {
    return (double) minCounter(hashOfKey.applyAsLong(key));
  }

  @Override
  public long bytes() {
    return COUNTER_BYTES * counters.length * counters[0].length;
  }

  @Override
  public boolean ignoresOrder() {
    return rule == UpdateRule.STANDARD;
  }
}
