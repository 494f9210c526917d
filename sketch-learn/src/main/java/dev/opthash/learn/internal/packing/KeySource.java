package dev.opthash.learn.internal.packing;

import java.util.List;

/** The keys of a table, wherever they are kept. */
public interface KeySource {
  /** Their distinct counts. */
  Histogram histogram();

  /** Has the job encode each shard's keys, and returns all shards in their order. */
  List<byte[]> encode(ShardJob job);
}
