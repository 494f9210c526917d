package dev.opthash.solver.internal;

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
public final class Workers implements AutoCloseable {
  /** A piece of work. {@code worker} tells it whose working memory it may use. */
  public interface Task {
    void run(int worker, int number);
  }

  private final int threads;
  private final ExecutorService others;

  /** The caller's thread is one of so many. The others get this name. */
  public Workers(String name, int threads) {
    this.threads = threads;
    others =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, name);
              thread.setDaemon(true);
              return thread;
            });
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs the tasks numbered from 0, and returns when all are done. If one fails, no more are begun,
   * and its failure is thrown as it was once the others have ended.
   */
  public void run(int tasks, Task task) {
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
