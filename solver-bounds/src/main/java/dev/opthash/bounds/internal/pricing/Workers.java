package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one step on several threads. Each task's result depends on its number alone, so
 * the number of threads changes nothing but the time.
 */
final class Workers implements AutoCloseable {
  /** A piece of work. {@code worker} tells it whose working memory it may use. */
  interface Task {
    void run(int worker, int number);
  }

  /** Below this many classes, handing a step to other threads takes longer than doing it. */
  private static final int LEAST_CLASSES = 40;

  /** Each has working memory of its own, and the oracle's rounds have no more tasks. */
  static final int MOST_THREADS = 16;

  /** About what one thread's working memory takes for each class. */
  private static final long BYTES_A_CLASS = 230;

  private final int threads;
  private final ExecutorService others = Executors.newCachedThreadPool(Workers::thread);

  Workers(KeyClasses keys, int threads) {
    long inAQuarterOfTheHeap = Runtime.getRuntime().maxMemory() / 4 / (BYTES_A_CLASS * keys.size);
    int most = (int) Math.max(1, Math.min(MOST_THREADS, inAQuarterOfTheHeap));
    this.threads = keys.size < LEAST_CLASSES ? 1 : Math.min(most, threads);
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "opthash-pricing");
    thread.setDaemon(true);
    return thread;
  }

  int threads() {
    return threads;
  }

  /**
   * Runs the tasks numbered from 0, and returns when all are done. If one fails, no more are begun,
   * and its failure is thrown as it was once the others have ended.
   */
  void run(int tasks, Task task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    IntConsumer work =
        worker -> {
          try {
            for (int number = next.getAndIncrement();
                number < tasks;
                number = next.getAndIncrement()) {
              task.run(worker, number);
            }
          } catch (RuntimeException | Error thrown) {
            next.set(tasks);
            failure.compareAndSet(null, thrown);
          }
        };
    List<CompletableFuture<Void>> started =
        IntStream.range(1, Math.min(threads, tasks))
            .mapToObj(worker -> CompletableFuture.runAsync(() -> work.accept(worker), others))
            .toList();
    work.accept(0);
    started.forEach(CompletableFuture::join);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void close() {
    others.shutdown();
  }
}
