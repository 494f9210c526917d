package dev.opthash.ortools;

import dev.opthash.solver.SolveContext;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** What both backends need of OR-Tools. */
final class OrTools {
  private OrTools() {}

  /** Runs a native search, and keeps interrupting it from the moment that it should stop. */
  static <T> T interruptibly(SolveContext context, Supplier<T> search, Runnable interrupt) {
    ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
    AtomicBoolean running = new AtomicBoolean(true);
    // Once is not enough: an interrupt that comes before the search has begun is lost.
    Future<?> polling =
        watch.scheduleWithFixedDelay(
            () -> {
              synchronized (running) {
                if (running.get() && context.shouldStop()) {
                  interrupt.run();
                }
              }
            },
            10,
            10,
            TimeUnit.MILLISECONDS);
    try {
      return search.get();
    } finally {
      // No interrupt may reach a solver that has been freed.
      synchronized (running) {
        running.set(false);
      }
      polling.cancel(false);
      watch.shutdown();
    }
  }

  /** Libraries take a non-negative 32-bit seed. */
  static int seed(SolveContext context) {
    return Long.hashCode(context.options().seed()) & 0x3FFFFFFF;
  }
}
