package dev.opthash.harness;

/** Count-Min at 4 bytes a counter, with no header and independent rows. */
final class CountMin implements Estimator {
  private final long[] hashes;
  private final long[][] rows;

  CountMin(long[] hashes, long bytes, int depth) {
    this.hashes = hashes;
    rows = new long[depth][(int) Math.max(1, bytes / 4 / depth)];
  }

  private int column(int key, int row) {
    long mixed = (hashes[key] + row * 0x9E3779B97F4A7C15L) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
    return (int) (((mixed >>> 32) * rows[row].length) >>> 32);
  }

  @Override
  public void update(int key, long weight) {
    for (int row = 0; row < rows.length; row++) {
      rows[row][column(key, row)] += weight;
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
    return (double) least(key);
  }

  @Override
  public long bytes() {
    return 4L * rows.length * rows[0].length;
  }
}
