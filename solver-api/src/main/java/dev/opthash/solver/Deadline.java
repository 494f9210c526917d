package dev.opthash.solver;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;

/** The clock of one solve, and whether it has been cancelled. Thread-safe. */
final class Deadline {
  /** Longer limits are cut to this, so that a deadline in nanoseconds cannot overflow. */
  static final Duration FOREVER = Duration.ofDays(36_500);

  private final Cancellation cancellation;
  private final LongSupplier nanoTime;
  private final long start;
  private final long limitNanos;
  private volatile boolean cancelled;

  /** Starts the clock, which is {@link System#nanoTime} unless a test drives it. */
  Deadline(SolveOptions options, LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    start = nanoTime.getAsLong();
    cancellation = options.cancellation();
    limitNanos = Collections.min(List.of(options.timeLimit(), FOREVER)).toNanos();
  }

  Duration limit() {
    return Duration.ofNanos(limitNanos);
  }

  /** The time since the solve began. */
  long nanos() {
    return nanoTime.getAsLong() - start;
  }

  double seconds() {
    return nanos() / 1e9;
  }

  double secondsLeft() {
    return Math.max(0, (limitNanos - nanos()) / 1e9);
  }

  /** Cancels this solve alone, without touching the caller's cancellation. */
  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled || cancellation.isCancelled();
  }
}
