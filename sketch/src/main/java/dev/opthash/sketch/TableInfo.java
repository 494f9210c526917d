package dev.opthash.sketch;

import dev.opthash.sketch.internal.packed.PackedTable;

/** Facts about a {@link CountTable}. Its errors were measured on every key. Immutable. */
public final class TableInfo {
  private final PackedTable table;

  TableInfo(PackedTable table) {
    this.table = table;
  }

  /** The number of keys that were packed. */
  public long keys() {
    return table.keys();
  }

  /** The size of the saved file. */
  public long bytes() {
    return table.bytes();
  }

  /** The number of buckets. A table that blends two schemes has those of the finer. */
  public int buckets() {
    return table.bucketCount();
  }

  /**
   * The bits that each key spends on turning absent keys away. Each halves the share that passes.
   */
  public int checkBits() {
    return table.checkBits();
  }

  /** The mean of |estimate − count| over the packed keys. */
  public double averageError() {
    return table.errors().average();
  }

  /** The same with each key weighted by its count. */
  public double weightedError() {
    return table.errors().weighted();
  }

  /** The largest |estimate − count| of a packed key. It is 0 if the table is exact. */
  public long largestError() {
    return table.errors().largest();
  }

  /** The chance that a key which was not packed has an estimate above 0. */
  public double falsePositiveRate() {
    return table.meanOverAbsentKeys(estimate -> estimate > 0 ? 1 : 0);
  }

  /** The mean estimate of keys that were not packed, with those that read 0. */
  public double meanAbsentEstimate() {
    return table.meanOverAbsentKeys(estimate -> (double) estimate);
  }
}
