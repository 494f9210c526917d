package dev.opthash.solver.internal;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Runs a search on a thread of its own, so that a time limit holds even if it is ignored. */
public final class SearchThread {
  private SearchThread() {}

  /**
   * Waits for the search's result. Once {@code shouldStop} is true, the search has the grace period
   * to return, and is then interrupted and left behind.
   *
   * @param onInterrupt runs if the calling thread is interrupted, and should make {@code
   *     shouldStop} true; the thread's interrupt status is set again before this returns
   * @throws ExecutionException if the search threw
   * @throws TimeoutException if it was left behind
   */
  public static <T> T run(
      String name,
      Callable<T> search,
      BooleanSupplier shouldStop,
      Duration grace,
      Runnable onInterrupt)
      throws ExecutionException, TimeoutException {
    CountDownLatch over = new CountDownLatch(1);
    FutureTask<T> task =
        new FutureTask<>(search) {
          @Override
          protected void done() {
            over.countDown();
          }
        };
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    boolean interrupted = false;
    try (StopWatcher unused = new StopWatcher(shouldStop, over::countDown)) {
      while (true) {
        try {
          over.await();
          return task.get(grace.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interruption) {
          interrupted = true;
          onInterrupt.run();
        }
      }
    } catch (TimeoutException overrun) {
      thread.interrupt();
      throw overrun;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
