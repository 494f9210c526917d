package dev.opthash.cli.counting;

import dev.opthash.cli.input.RowReader;
import dev.opthash.sketch.internal.HashedSketch;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/**
 * Counts on a thread of its own, while the caller reads and hashes. Rows pass in blocks, of which a
 * few go round between the two, in order, so the counts are those of one row at a time.
 */
final class CountingThread implements AutoCloseable {
  private static final int ROWS_A_BLOCK = 1 << 14;
  private static final int BLOCKS = 4;

  private static final class Block {
    final long[] hashes = new long[ROWS_A_BLOCK];
    final long[] weights = new long[ROWS_A_BLOCK];

    /** Its last counting, which must end before it is filled again. */
    CompletableFuture<?> counted = CompletableFuture.completedFuture(null);
  }

  private final HashedSketch sketch;
  private final List<Block> blocks = Stream.generate(Block::new).limit(BLOCKS).toList();
  private final ExecutorService counter = Executors.newSingleThreadExecutor(CountingThread::daemon);
  private Block block = blocks.get(0);
  private int filled;

  /** The sketch's total once all rows so far are counted. */
  private long total;

  /** Until {@link #finish} returns, nothing else may use the sketch. */
  CountingThread(HashedSketch sketch) {
    this.sketch = sketch;
    total = sketch.total();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "opthash-counting");
    thread.setDaemon(true);
    return thread;
  }

  /** Takes a row. One that does not fit is refused here, where its line is still known. */
  void add(RowReader row) {
    total += row.count();
    if (total < 0) {
      throw new ArithmeticException("the total count would pass 2^63 - 1");
    }
    block.hashes[filled] = HashedSketch.hash(row.keyBytes(), row.keyOffset(), row.keyLength());
    block.weights[filled] = row.count();
    if (++filled == ROWS_A_BLOCK) {
      Block full = block;
      full.counted =
          CompletableFuture.runAsync(
              () -> sketch.addAll(full.hashes, full.weights, ROWS_A_BLOCK), counter);
      block = blocks.get((blocks.indexOf(full) + 1) % BLOCKS);
      block.counted.join();
      filled = 0;
    }
  }

  /** Waits for the full blocks, and counts the rest. So a short stream starts no thread. */
  void finish() {
    blocks.forEach(each -> each.counted.join());
    sketch.addAll(block.hashes, block.weights, filled);
    filled = 0;
  }

  @Override
  public void close() {
    counter.shutdownNow();
  }
}
