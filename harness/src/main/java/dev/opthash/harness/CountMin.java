package dev.opthash.harness;

/**
 * Count-Min at 4 bytes a counter, with no header. It may be conservative, raising only the least
 * counters. It may be learned, with an oracle that gives the heaviest keys 8 bytes each.
 */
final class CountMin implements Estimator {
  private final long[] hashes;
  private final boolean conservative;
  private final int[] rankOf;
  private final long[] heavy;
  private final long[][] rows;

  /**
   * {@code rankOf} orders the keys by their count in the whole stream, which no real oracle knows.
   */
  CountMin(
      long[] hashes, long bytes, int depth, boolean conservative, int[] rankOf, int heavyKeys) {
    this.hashes = hashes;
    this.conservative = conservative;
    this.rankOf = rankOf;
    heavy = new long[heavyKeys];
    rows = new long[depth][(int) Math.max(1, (bytes - 8L * heavyKeys) / 4 / depth)];
  }

  private int column(int key, int row) {
    long mixed = (hashes[key] + row * 0x9E3779B97F4A7C15L) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
    return (int) (((mixed >>> 32) * rows[row].length) >>> 32);
  }

  @Override
  public void update(int key, long weight) {
    if (rankOf[key] < heavy.length) {
      heavy[rankOf[key]] += weight;
      return;
    }
    long raised = conservative ? least(key) + weight : 0;
    for (int row = 0; row < rows.length; row++) {
      int column = column(key, row);
      rows[row][column] =
          conservative ? Math.max(rows[row][column], raised) : rows[row][column] + weight;
    }
  }

  private long least(int key) {
    long least = Long.MAX_VALUE;
    for (int row = 0; row < rows.length; row++) {
      least = Math.min(least, rows[row][column(key, row)]);
    }
    return least;
  }

  @Override
  public double estimate(int key) {
    return (double) (rankOf[key] < heavy.length ? heavy[rankOf[key]] : least(key));
  }

  @Override
  public long bytes() {
    return 8L * heavy.length + 4L * rows.length * rows[0].length;
  }

  @Override
  public boolean ignoresOrder() {
    return !conservative;
  }
}
