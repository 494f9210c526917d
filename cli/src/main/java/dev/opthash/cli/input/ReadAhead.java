package dev.opthash.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads blocks ahead of its caller, and parses their lines on all cores. The caller gets the lines
 * in order, and takes each in one of two ways: as values by {@link #nextParsed}, or as bytes by
 * {@link #read}. Any line that is not a plain, good row is left as bytes, so rows, notes and errors
 * are the same as with one thread. Only the caller's thread uses the stream.
 */
final class ReadAhead extends InputStream {
  /** With more threads, the one that reads and takes the rows could not keep up. */
  private static final int MAX_THREADS = 8;

  private static final int BLOCKS_PER_THREAD = 3;

  /** A shorter read is from a slow pipe, whose rows should not wait for the next. */
  private static final int MIN_FULL_READ = 1 << 14;

  /** Small enough to stay in a core's cache while it is parsed. */
  static final int MAX_BLOCK_BYTES = 1 << 18;

  private static final int MIN_BLOCK_BYTES = 2 * MIN_FULL_READ;

  /**
   * The most heap that a block takes for each of its bytes. A line of two bytes takes 21 for its
   * place and its values, in arrays that may be half empty, beside its own two.
   */
  private static final int MAX_HEAP_PER_BYTE = 22;

  /** The blocks may take an eighth of the heap, as the counts need most of it. */
  private static final int HEAP_DIVISOR = 8;

  private final InputStream in;
  private final Supplier<LineParser> parsers;
  private final int maxPending;
  private final int blockBytes;
  private final @Nullable ExecutorService workers;
  private final Deque<FutureTask<Block>> pending = new ArrayDeque<>();
  private final Deque<Block> spare = new ArrayDeque<>();
  private boolean slow;
  private boolean ended;

  /** What ended the stream, which is thrown once the lines before it are taken. */
  private @Nullable IOException failure;

  private @Nullable Block block;
  private int line;
  private int position;
  private int firstValue;

  ReadAhead(InputStream in, Supplier<LineParser> parsers, int processors, long heapBytes) {
    this.in = in;
    this.parsers = parsers;
    int threads = Math.min(processors, MAX_THREADS);
    int wanted = threads == 1 ? 1 : BLOCKS_PER_THREAD * threads;
    // In a small heap the blocks get smaller, and only then fewer.
    long allowed = heapBytes / HEAP_DIVISOR / MAX_HEAP_PER_BYTE;
    blockBytes = (int) Math.max(MIN_BLOCK_BYTES, Math.min(MAX_BLOCK_BYTES, allowed / wanted));
    maxPending = (int) Math.max(1, Math.min(wanted, allowed / blockBytes));
    // The caller parses too, whenever it would have to wait.
    workers =
        threads == 1
            ? null
            : Executors.newFixedThreadPool(threads - 1, Threads.daemons("opthash-parsing"));
  }

  /**
   * If the next line is parsed, moves past it and returns the list that has its values from {@link
   * #firstValue}. The caller must have read up to the end of a line.
   */
  @Nullable Values nextParsed() {
    Block current = current();
    if (current == null || current.firstValue(line) == Block.NOT_PARSED) {
      return null;
    }
    firstValue = current.firstValue(line);
    position = current.end(line++);
    return current.values;
  }

  int firstValue() {
    return firstValue;
  }

  /** Gives no more than the rest of one line. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Block current = current();
    if (current == null) {
      if (failure != null) {
        throw failure;
      }
      return -1;
    }
    int taken = Math.min(length, current.end(line) - position);
    System.arraycopy(current.bytes, position, into, offset, taken);
    position += taken;
    if (position == current.end(line)) {
      line++;
    }
    return taken;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  /** The block with the next unread byte, or null at the end. */
  private @Nullable Block current() {
    while (block == null || position == block.length()) {
      if (block != null) {
        spare.add(block);
        block = null;
      }
      while (!ended && (pending.isEmpty() || (!slow && pending.size() < maxPending))) {
        readBlock();
      }
      if (pending.isEmpty()) {
        return null;
      }
      block = awaitFirst();
      line = 0;
      position = 0;
    }
    return block;
  }

  private void readBlock() {
    Block next = spare.isEmpty() ? new Block(parsers.get(), blockBytes) : spare.remove();
    try {
      ended = !next.fill(in);
    } catch (IOException fault) {
      failure = fault;
      ended = true;
    }
    if (!ended) {
      slow = next.length() < MIN_FULL_READ;
      FutureTask<Block> parsing = new FutureTask<>(next::parse, next);
      pending.add(parsing);
      if (workers != null && !slow) {
        workers.execute(parsing);
      }
    }
  }

  private Block awaitFirst() {
    FutureTask<Block> first = pending.element();
    for (FutureTask<Block> parsing : pending) {
      if (!first.isDone()) {
        // This does nothing if another thread has begun it.
        parsing.run();
      }
    }
    return Threads.await(pending.remove());
  }

  @Override
  public void close() throws IOException {
    if (workers != null) {
      workers.shutdownNow();
    }
    in.close();
  }
}
