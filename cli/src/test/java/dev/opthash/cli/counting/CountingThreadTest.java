package dev.opthash.cli.counting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.Batches;
import dev.opthash.sketch.internal.counting.Tally;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingThreadTest {
  /** Enough for the blocks to go round. */
  private static final int ROWS = 100_000;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void itCountsInOrderOnNoMoreThreadsThanProcessors(int processors) {
    Sketch expected = Sketch.create(2000, 5);
    Tally sketch = SketchAccess.tallyOf(expected.shard());
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    CountingThread.Counter counter =
        (hashes, weights, text, starts, count) -> {
          threads.add(Thread.currentThread());
          Batches.update(sketch, hashes, weights, text, starts, count);
        };
    try (CountingThread counting =
        new CountingThread(counter, 0, Batches.textNeeded(sketch), processors)) {
      for (int row = 0; row < ROWS; row++) {
        byte[] key = ("k".repeat(row % 9_973 == 1 ? 70_000 : 20) + row % 997).getBytes(UTF_8);
        expected.update(key, row % 3);
        counting.add(key, 0, key.length, row % 3);
      }
      counting.finish();
    }
    assertThat(SketchAccess.sketchOf(sketch).toBytes()).isEqualTo(expected.toBytes());
    assertThat(threads).hasSize(processors).contains(Thread.currentThread());
  }

  @Test
  void aFailureOfTheCountingReachesTheReaderAsItIsAndTheThreadEnds() throws InterruptedException {
    OutOfMemoryError failure = new OutOfMemoryError();
    CompletableFuture<Thread> thread = new CompletableFuture<>();
    CountingThread.Counter counter =
        (hashes, weights, text, starts, count) -> {
          thread.complete(Thread.currentThread());
          throw failure;
        };
    try (CountingThread counting = new CountingThread(counter, 0, 0, 2)) {
      assertThatThrownBy(
              () -> {
                for (int row = 0; row < ROWS; row++) {
                  counting.add(new byte[1], 0, 1, 1);
                }
              })
          .isSameAs(failure);
    }
    thread.join().join(60_000);
    assertThat(thread.join().isAlive()).isFalse();
  }
}
