package dev.opthash.cli.counting;

import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Threads;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.counting.Batches;
import dev.opthash.sketch.internal.counting.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts on a thread of its own, while the caller reads and hashes. Rows pass through a ring of a
 * few blocks, in order, so the counts are the same as with one thread. With one processor, the
 * caller counts each block itself.
 */
final class CountingThread implements AutoCloseable {
  private static final int ROWS_PER_BLOCK = 1 << 14;
  private static final int BLOCKS = 4;

  /** A block is also full once its keys take this many bytes, if the counter needs their text. */
  private static final int KEY_BYTES_PER_BLOCK = 1 << 18;

  /** What counts a block, as {@link Batches#update} does. */
  interface Counter {
    void addAll(long[] hashes, long[] weights, byte[] text, int[] starts, int count);
  }

  private final class Block {
    final long[] hashes = new long[ROWS_PER_BLOCK];
    final long[] weights = new long[ROWS_PER_BLOCK];
    final int[] starts = new int[ROWS_PER_BLOCK + 1];
    byte[] text = new byte[maxKeyBytes == 0 ? 0 : KEY_BYTES_PER_BLOCK + KEY_BYTES_PER_BLOCK / 8];

    /** Completes when the block has been counted, and so may be filled again. */
    CompletableFuture<?> counted = CompletableFuture.completedFuture(null);

    void count(int rows) {
      counter.addAll(hashes, weights, text, starts, rows);
    }
  }

  private final List<Block> blocks;

  /** How much of each key's text the counter needs. */
  private final int maxKeyBytes;

  private final Counter counter;
  private final @Nullable ExecutorService executor;
  private Block block;
  private int filled;

  /** The sketch's total once all rows so far are counted. */
  private long total;

  /** Until {@link #finish} returns, nothing else may use the sketch. */
  CountingThread(Tally tally) {
    this(
        (hashes, weights, text, starts, count) ->
            Batches.update(tally, hashes, weights, text, starts, count),
        tally.total(),
        Batches.textNeeded(tally),
        Runtime.getRuntime().availableProcessors());
  }

  CountingThread(Counter counter, long total, int maxKeyBytes, int processors) {
    this.counter = counter;
    this.total = total;
    this.maxKeyBytes = maxKeyBytes;
    blocks = Stream.generate(Block::new).limit(BLOCKS).toList();
    block = blocks.get(0);
    executor =
        processors > 1
            ? Executors.newSingleThreadExecutor(Threads.daemons("opthash-counting"))
            : null;
  }

  /** Takes a row. */
  void add(RowReader row) {
    add(row.keyBytes(), row.keyOffset(), row.keyLength(), row.count());
  }

  /** A weight that does not fit is refused here, while the caller still knows its line. */
  void add(byte[] key, int offset, int length, long weight) {
    total += weight;
    if (total < 0) {
      throw new ArithmeticException("the total count would pass 2^63 - 1");
    }
    block.hashes[filled] = KeyHash.of(key, offset, length);
    block.weights[filled] = weight;
    int end = 0;
    if (maxKeyBytes > 0) {
      int start = block.starts[filled];
      end = start + Math.min(length, maxKeyBytes);
      if (end > block.text.length) {
        block.text = Arrays.copyOf(block.text, end);
      }
      System.arraycopy(key, offset, block.text, start, end - start);
      block.starts[filled + 1] = end;
    }
    if (++filled == ROWS_PER_BLOCK || end > KEY_BYTES_PER_BLOCK) {
      submitBlock();
    }
  }

  private void submitBlock() {
    Block full = block;
    int rows = filled;
    filled = 0;
    if (executor == null) {
      full.count(rows);
      return;
    }
    full.counted = CompletableFuture.runAsync(() -> full.count(rows), executor);
    block = blocks.get((blocks.indexOf(full) + 1) % BLOCKS);
    Threads.await(block.counted);
  }

  /** Waits for the full blocks, and counts the rest. So a short stream starts no thread. */
  void finish() {
    blocks.forEach(full -> Threads.await(full.counted));
    block.count(filled);
    filled = 0;
  }

  /** Drops the blocks that wait. The thread ends once it has counted the one that it holds. */
  @Override
  public void close() {
    if (executor != null) {
      executor.shutdownNow();
    }
  }
}
