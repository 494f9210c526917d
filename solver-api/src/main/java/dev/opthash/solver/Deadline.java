package dev.opthash.solver;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The clock of one solve, and whether it has been cancelled. Thread-safe. */
final class Deadline {
  /** Longer limits are cut to this, so that a deadline in nanoseconds cannot overflow. */
  static final Duration FOREVER = Duration.ofDays(36_500);

  private final Cancellation cancellation;
  private final long start = System.nanoTime();
  private final long limitNanos;
  private volatile boolean cancelled;

  /** Starts the clock. */
  Deadline(SolveOptions options) {
    cancellation = options.cancellation();
    limitNanos = Collections.min(List.of(options.timeLimit(), FOREVER)).toNanos();
  }

  Duration limit() {
    return Duration.ofNanos(limitNanos);
  }

  /** The time since the solve began. */
  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  double secondsLeft() {
    return Math.max(0, (limitNanos - (System.nanoTime() - start)) / 1e9);
  }

  /** Cancels this solve alone, without touching the caller's cancellation. */
  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled || cancellation.isCancelled();
  }
}
