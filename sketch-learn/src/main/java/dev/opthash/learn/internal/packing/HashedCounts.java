package dev.opthash.learn.internal.packing;

import dev.opthash.sketch.internal.packed.TablePlan;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.DistinctCounts;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts by key, where a key is known by two independent 64-bit hashes and its text is not kept.
 *
 * <p>The top bits of the first hash pick one of many open-addressing tables, the parts. These grow
 * one at a time, so growing never needs space for two copies of everything, and the keys of a shard
 * lie in few of them.
 */
public final class HashedCounts {
  /**
   * The G1 collector gives a large array whole regions of 1 MB or more, so 256 large parts can
   * waste 256 MB. A heap that cannot spare that has 8,192 parts, which stay far smaller than a
   * region. Those are slower to fill. The table that is packed is the same either way.
   */
  private static final int PART_BITS = Runtime.getRuntime().maxMemory() < 1_500_000_000 ? 13 : 8;

  /** A slot has the two hashes and the complement of the count, so that 0 marks it as empty. */
  private static final int SLOT = 3;

  private static final int MIN_SLOTS = 4;
  private static final double MAX_LOAD = 0.8;
  private static final double GROWTH = 1.5;

  /** The rest of the heap is for the table, and for shards while they are built. */
  private static final double HEAP_SHARE = 0.7;

  /** Shards are gathered in this many rounds, so that few keys are copied at once. */
  private static final int BATCHES = 64;

  private final long[][] parts = new long[1 << PART_BITS][];
  private final int[] sizes = new int[parts.length];
  private int size;
  private long bytes;

  public HashedCounts() {
    // The parts can share one empty slot, since a part grows before its first key is written.
    Arrays.fill(parts, new long[SLOT]);
  }

  public int size() {
    return size;
  }

  /** Not the constant, since Kryo may have brought these parts from a JVM with another heap. */
  private int partBits() {
    return Integer.numberOfTrailingZeros(parts.length);
  }

  private int partOf(long hash) {
    return (int) (hash >>> (Long.SIZE - partBits()));
  }

  /** The key's slot, or the empty one where it would go. */
  private static int find(long[] part, long hash, long secondHash) {
    int at = SLOT * (int) (((secondHash >>> 32) * (part.length / SLOT)) >>> 32);
    while (part[at + 2] != 0 && (part[at] != hash || part[at + 1] != secondHash)) {
      at = at + SLOT == part.length ? 0 : at + SLOT;
    }
    return at;
  }

  /** Adds a weight of 0 or more. False, with nothing changed, if the count would overflow. */
  public boolean add(long hash, long secondHash, long weight) {
    int index = partOf(hash);
    long[] part = parts[index];
    int at = find(part, hash, secondHash);
    if (part[at + 2] != 0) {
      long sum = ~part[at + 2] + weight;
      part[at + 2] = sum < 0 ? part[at + 2] : ~sum;
      return sum >= 0;
    }
    if (size == Integer.MAX_VALUE) {
      throw new BadArgumentException(Packing.TOO_MANY_KEYS);
    }
    if (SLOT * (sizes[index] + 1.0) > MAX_LOAD * part.length) {
      part = grow(index);
      at = find(part, hash, secondHash);
    }
    part[at] = hash;
    part[at + 1] = secondHash;
    part[at + 2] = ~weight;
    sizes[index]++;
    size++;
    return true;
  }

  private long[] grow(int index) {
    long[] old = parts[index];
    int length = SLOT * Math.max(MIN_SLOTS, (int) Math.ceil(GROWTH * old.length / SLOT));
    long needed = bytes + (long) Long.BYTES * (length - old.length);
    if (needed > HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()) {
      throw new BadArgumentException(
          String.format(
              Locale.ROOT,
              "%,d distinct keys are as many as this heap holds: use a larger one, with 70 bytes"
                  + " for each key (as in JAVA_OPTS=-Xmx%dm), or pack on Spark",
              size,
              needed / 250_000 + 1));
    }
    long[] grown = new long[length];
    for (int from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] != 0) {
        int to = find(grown, old[from], old[from + 1]);
        grown[to] = old[from];
        grown[to + 1] = old[from + 1];
        grown[to + 2] = old[from + 2];
      }
    }
    bytes = needed;
    parts[index] = grown;
    return grown;
  }

  OptionalLong countOf(long hash, long secondHash) {
    long[] part = parts[partOf(hash)];
    long stored = part[find(part, hash, secondHash) + 2];
    return stored == 0 ? OptionalLong.empty() : OptionalLong.of(~stored);
  }

  /** These keys as the source of a table, whose shards may be built on several threads. */
  public KeySource source(boolean parallel) {
    return new KeySource() {
      @Override
      public Histogram histogram() {
        DistinctCounts.Builder builder = new DistinctCounts.Builder(size);
        for (long[] part : parts) {
          for (int at = 2; at < part.length; at += SLOT) {
            if (part[at] != 0) {
              builder.add(~part[at]);
            }
          }
        }
        DistinctCounts distinct = builder.build();
        return new Histogram(distinct.counts(), distinct.keys());
      }

      @Override
      public List<byte[]> encode(ShardJob job) {
        long shards = job.plan().shards();
        int batches = (int) Math.min(shards, BATCHES);
        IntStream all = IntStream.range(0, batches);
        return (parallel ? all.parallel() : all)
            .mapToObj(
                batch ->
                    encodeShards(
                        job,
                        (int) (batch * shards / batches),
                        (int) ((batch + 1) * shards / batches)))
            .flatMap(List::stream)
            .toList();
      }
    };
  }

  private List<byte[]> encodeShards(ShardJob job, int from, int to) {
    TablePlan plan = job.plan();
    List<ShardKeys> shards = Stream.generate(ShardKeys::new).limit(to - from).toList();
    for (int index = 0; index < parts.length; index++) {
      long minHash = (long) index << (Long.SIZE - partBits());
      if (plan.shardOf(minHash) >= to || plan.shardOf(minHash | -1L >>> partBits()) < from) {
        continue;
      }
      long[] part = parts[index];
      for (int at = 0; at < part.length; at += SLOT) {
        int shard = plan.shardOf(part[at]);
        if (part[at + 2] != 0 && shard >= from && shard < to) {
          shards.get(shard - from).add(part[at], part[at + 1], ~part[at + 2]);
        }
      }
    }
    return shards.stream().map(keys -> keys.encode(job)).toList();
  }
}
