package dev.opthash.cli.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.HashedSketch;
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
    HashedSketch expected = HashedSketch.of(Sketch.create(1000));
    HashedSketch sketch = expected.emptyCopy();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    CountingThread.Counter counter =
        (hashes, weights, count) -> {
          threads.add(Thread.currentThread());
          sketch.addAll(hashes, weights, count);
        };
    try (CountingThread counting = new CountingThread(counter, 0, processors)) {
      for (int row = 0; row < ROWS; row++) {
        long hash = HashedSketch.hash("k" + row % 997);
        expected.add(hash, row % 3);
        counting.add(hash, row % 3);
      }
      counting.finish();
    }
    assertThat(sketch.countsToBytes()).isEqualTo(expected.countsToBytes());
    assertThat(threads).hasSize(processors).contains(Thread.currentThread());
  }

  @Test
  void aFailureOfTheCountingReachesTheReaderAsItIsAndTheThreadEnds() throws InterruptedException {
    OutOfMemoryError failure = new OutOfMemoryError();
    CompletableFuture<Thread> thread = new CompletableFuture<>();
    CountingThread.Counter counter =
        (hashes, weights, count) -> {
          thread.complete(Thread.currentThread());
          throw failure;
        };
    try (CountingThread counting = new CountingThread(counter, 0, 2)) {
      assertThatThrownBy(
              () -> {
                for (int row = 0; row < ROWS; row++) {
                  counting.add(row, 1);
                }
              })
          .isSameAs(failure);
    }
    thread.join().join(60_000);
    assertThat(thread.join().isAlive()).isFalse();
  }
}
