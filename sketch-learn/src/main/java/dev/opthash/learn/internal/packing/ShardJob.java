package dev.opthash.learn.internal.packing;

import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.packed.Shard;
import dev.opthash.sketch.internal.packed.ShardEncoder;
import dev.opthash.sketch.internal.packed.TableFile;
import dev.opthash.sketch.internal.packed.TablePlan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Encodes the shards of one table. It is thread-safe, and can be sent to other machines. */
public final class ShardJob implements Serializable {
  private static final long serialVersionUID = 1;

  /** Finds a key's bucket. */
  interface Assignment extends Serializable {
    int bucketOf(long hash, long secondHash, long count, boolean inSecondScheme);
  }

  private final byte[] plan;
  private final Assignment assignment;
  private transient @Nullable ShardEncoder encoder;

  ShardJob(TablePlan.Sized plan, Assignment assignment) {
    this.plan = plan.bytes();
    this.assignment = assignment;
  }

  /** For a draft in which a key's count decides its bucket. */
  static ShardJob byCount(Draft draft, Histogram histogram) {
    long[] counts = histogram.counts();
    int[] first = draft.first().bucketOf();
    int[] second = draft.second().bucketOf();
    return new ShardJob(
        draft.plan(),
        (hash, secondHash, count, inSecondScheme) -> {
          int entry = Arrays.binarySearch(counts, count);
          if (entry < 0) {
            throw new IllegalStateException("the counts changed while they were being packed");
          }
          return (inSecondScheme ? second : first)[entry];
        });
  }

  private synchronized ShardEncoder encoder() {
    if (encoder == null) {
      encoder = new ShardEncoder(TablePlan.fromBytes(plan));
    }
    return encoder;
  }

  public TablePlan plan() {
    return encoder().plan();
  }

  /** Encodes one shard from all of its keys, which may be in any order. */
  byte[] encode(long[] hashes, long[] secondHashes, long[] counts) {
    TablePlan table = plan();
    int[] buckets = new int[hashes.length];
    Arrays.setAll(
        buckets,
        key ->
            assignment.bucketOf(
                hashes[key], secondHashes[key], counts[key], table.takesSecondScheme(hashes[key])));
    return encoder().encode(hashes, secondHashes, counts, buckets).toBytes();
  }

  /** Builds the whole table. */
  CountTable run(KeySource keys) {
    List<Shard> shards = keys.encode(this).stream().map(Shard::fromBytes).toList();
    return CountTable.fromBytes(TableFile.write(plan(), shards));
  }
}
