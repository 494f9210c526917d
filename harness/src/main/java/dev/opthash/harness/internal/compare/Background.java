package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Cancellation;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Work on a thread of its own, for which the caller can stop waiting. */
final class Background {
  private static final long POLL_MILLIS = 50;

  private Background() {}

  /**
   * Waits for the work's result. In each case of an exception, the work may still be going on.
   *
   * @throws CancellationException as soon as the cancellation is asked for
   * @throws IllegalStateException if this thread is interrupted, which stays marked as interrupted
   */
  static <T> T await(Callable<T> work, long maxMillis, Cancellation cancellation)
      throws ExecutionException, TimeoutException {
    long start = System.nanoTime();
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "opthash-comparison");
    thread.setDaemon(true);
    thread.start();
    while (!cancellation.isCancelled()) {
      try {
        return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) > maxMillis) {
          throw notYet;
        }
      } catch (InterruptedException interruption) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("the comparison was interrupted", interruption);
      }
    }
    throw new CancellationException();
  }
}
