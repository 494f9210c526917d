package dev.opthash.sketch.internal;

import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.packed.Buckets;
import dev.opthash.sketch.internal.packed.Shard;
import dev.opthash.sketch.internal.packed.ShardEncoder;
import dev.opthash.sketch.internal.packed.TableFile;
import dev.opthash.sketch.internal.packed.TablePlan;
import java.util.List;

/**
 * Builds a {@link CountTable} of given buckets, a shard at a time, so that the shards may be built
 * on different threads or machines. Immutable. The file depends on the keys and their buckets
 * alone, and not on the order in which they come.
 */
public final class TableBuilder {
  public static final int MOST_CHECK_BITS = TablePlan.MOST_CHECK_BITS;

  /**
   * The buckets of a scheme for all keys, in rising order of their least counts.
   *
   * @param keys the number of keys in each, none of them 0
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Scheme(long[] least, long[] estimate, long[] greatest, int[] keys) {
    private TablePlan.Scheme planned() {
      return new TablePlan.Scheme(new Buckets(least, estimate, greatest), keys);
    }
  }

  /**
   * A table that is planned.
   *
   * @param bytes the plan, from which {@link TableBuilder#TableBuilder} makes a builder anywhere
   * @param expectedSize the bytes of the table, which chance moves by a few tenths of a percent
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Plan(byte[] bytes, double expectedSize) {}

  private final TablePlan plan;
  private final ShardEncoder encoder;

  public TableBuilder(byte[] plan) {
    this.plan = TablePlan.fromBytes(plan);
    encoder = new ShardEncoder(this.plan);
  }

  /** Plans a table in which about this share of the keys, below 1, take the second scheme. */
  public static Plan plan(Scheme first, Scheme second, double secondShare, int checkBits) {
    int parts = (int) Math.min(TablePlan.SHARE_PARTS - 1, secondShare * TablePlan.SHARE_PARTS);
    TablePlan.Sized sized = TablePlan.of(first.planned(), second.planned(), parts, checkBits);
    return new Plan(sized.bytes(), sized.expectedSize());
  }

  /** Refuses a plan whose table would be above the limit of the format. */
  public static void checkSize(Plan plan) {
    TableFile.checkSize(plan.expectedSize());
  }

  /** A key is known by {@link HashedSketch#hash}, and by this where that is not enough. */
  public static long secondHash(byte[] key, int offset, int length) {
    return KeyHash.second(key, offset, length);
  }

  public int shards() {
    return plan.shards();
  }

  /** It rises with the hash, taken as an unsigned number. */
  public int shardOf(long hash) {
    return plan.shardOf(hash);
  }

  public boolean takesSecondScheme(long hash) {
    return plan.takesSecondScheme(hash);
  }

  /** Builds one shard from all of its keys, of which there may be none. */
  public byte[] encode(long[] hashes, long[] secondHashes, long[] counts, int[] buckets) {
    return encoder.encode(hashes, secondHashes, counts, buckets).toBytes();
  }

  /** Joins all shards, in their order. */
  public CountTable build(List<byte[]> shards) {
    return CountTable.fromBytes(
        TableFile.write(plan, shards.stream().map(Shard::fromBytes).toList()));
  }
}
