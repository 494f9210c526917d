package dev.opthash.learn.internal.packing;

import java.util.Arrays;

/** The keys of one shard, while they are gathered. */
public final class ShardKeys {
  private long[] hashes = new long[256];
  private long[] secondHashes = new long[256];
  private long[] counts = new long[256];
  private int size;

  public void add(long hash, long secondHash, long count) {
    if (size == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * size);
      secondHashes = Arrays.copyOf(secondHashes, 2 * size);
      counts = Arrays.copyOf(counts, 2 * size);
    }
    hashes[size] = hash;
    secondHashes[size] = secondHash;
    counts[size++] = count;
  }

  public byte[] encode(ShardJob job) {
    return job.encode(
        Arrays.copyOf(hashes, size),
        Arrays.copyOf(secondHashes, size),
        Arrays.copyOf(counts, size));
  }
}
