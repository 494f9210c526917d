package dev.opthash.conformance;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/**
 * Measures time in a way that a busy machine does not change. This thread works beside the backend,
 * and so gets about the same share of a processor. The processor time that it has had is then the
 * time that the backend would have had on an idle machine, whether that works or sleeps.
 */
final class Load {
  /** Several of a scheduler's time slices, and of the 16 ms in which Windows counts. */
  private static final Duration SAMPLE = Duration.ofMillis(100);

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private Load() {}

  /** Whether the task ends before this thread has worked for so long. */
  static boolean endsWithin(Future<?> task, Duration time) {
    long start = cpuNanos();
    while (!task.isDone() && cpuNanos() - start < time.toNanos()) {
      Thread.onSpinWait();
    }
    return task.isDone();
  }

  /** How many times as long work takes now as on an idle machine. */
  static double slowdown() {
    long start = System.nanoTime();
    endsWithin(new CompletableFuture<>(), SAMPLE);
    return (double) (System.nanoTime() - start) / (double) SAMPLE.toNanos();
  }

  /** Where the JVM cannot tell a thread's processor time, it is the time on the clock. */
  private static long cpuNanos() {
    long nanos = THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
    return nanos < 0 ? System.nanoTime() : nanos;
  }
}
