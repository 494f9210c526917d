package dev.opthash.learn.internal.packing;

import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.TableBuilder;
import java.io.Serializable;
import java.util.Arrays;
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
  private transient @Nullable TableBuilder builder;

  ShardJob(TableBuilder.Plan plan, Assignment assignment) {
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

  public synchronized TableBuilder builder() {
    if (builder == null) {
      builder = new TableBuilder(plan);
    }
    return builder;
  }

  /** Encodes one shard from all of its keys, which may be in any order. */
  public byte[] encode(long[] hashes, long[] secondHashes, long[] counts) {
    TableBuilder table = builder();
    int[] buckets = new int[hashes.length];
    Arrays.setAll(
        buckets,
        key ->
            assignment.bucketOf(
                hashes[key], secondHashes[key], counts[key], table.takesSecondScheme(hashes[key])));
    return table.encode(hashes, secondHashes, counts, buckets);
  }

  /** Builds the whole table. */
  CountTable run(KeySource keys) {
    return builder().build(keys.encode(this));
  }
}
