package dev.opthash.solver.internal;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Interrupts a search that cannot ask its context whether to stop, such as one in native code. It
 * keeps interrupting until it is closed, since libraries forget an interrupt that comes before
 * their search has begun.
 */
public final class StopWatcher implements AutoCloseable {
  private static final long POLL_MILLIS = 10;
  private static final ScheduledThreadPoolExecutor CLOCK = clock();

  private final BooleanSupplier shouldStop;
  private final Runnable interrupt;
  private final Future<?> polling;
  private boolean closed;

  /** Starts to watch. Both arguments run on a thread that all watchers share, and must be quick. */
  public StopWatcher(BooleanSupplier shouldStop, Runnable interrupt) {
    this.shouldStop = shouldStop;
    this.interrupt = interrupt;
    polling =
        CLOCK.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static ScheduledThreadPoolExecutor clock() {
    ScheduledThreadPoolExecutor clock =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "opthash-stop-watcher");
              thread.setDaemon(true);
              return thread;
            });
    clock.setRemoveOnCancelPolicy(true);
    clock.setKeepAliveTime(1, TimeUnit.SECONDS);
    clock.allowCoreThreadTimeOut(true);
    return clock;
  }

  private synchronized void poll() {
    if (!closed && shouldStop.getAsBoolean()) {
      interrupt.run();
    }
  }

  /** Once this returns no interrupt is running or will come, so the solver may be freed. */
  @Override
  public synchronized void close() {
    closed = true;
    polling.cancel(false);
  }
}
