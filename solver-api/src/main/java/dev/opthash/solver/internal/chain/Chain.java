package dev.opthash.solver.internal.chain;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * One solve: stages that run one after another on one incumbent, under one deadline.
 *
 * @param <S> the type of a scheme
 */
public final class Chain<S> {
  /** Longer limits are cut to this, so that a deadline in nanoseconds cannot overflow. */
  private static final Duration FOREVER = Duration.ofDays(36_500);

  /** Why a further stage would be of no use. */
  public enum End {
    PROVED,
    GAP_REACHED,
    CANCELLED,
    OUT_OF_TIME
  }

  private final Incumbent<S> incumbent;
  private final double wantedGap;
  private final BooleanSupplier cancellation;
  private final long start = System.nanoTime();
  private final long limitNanos;
  private volatile boolean cancelled;

  /** Starts the clock. */
  public Chain(
      Incumbent<S> incumbent, Duration limit, double wantedGap, BooleanSupplier cancellation) {
    this.incumbent = incumbent;
    this.wantedGap = wantedGap;
    this.cancellation = cancellation;
    limitNanos = Collections.min(List.of(limit, FOREVER)).toNanos();
  }

  public Incumbent<S> incumbent() {
    return incumbent;
  }

  /** Why the chain is over, or empty while it has work left. */
  public Optional<End> end() {
    if (incumbent.isProved()) {
      return Optional.of(End.PROVED);
    }
    if (incumbent.gap() <= wantedGap) {
      return Optional.of(End.GAP_REACHED);
    }
    if (isCancelled()) {
      return Optional.of(End.CANCELLED);
    }
    return secondsLeft() > 0 ? Optional.empty() : Optional.of(End.OUT_OF_TIME);
  }

  /** Begins a stage that may use all the time that is left. */
  public ChainStage<S> begin(Runnable onImprovement) {
    return begin(FOREVER, 0, onImprovement);
  }

  /**
   * Begins a stage that is stopped once the gap has stood still for this long.
   *
   * @param expected the seconds that it may have in any case, once it has narrowed the gap, since a
   *     bound may come in steps that take ever longer
   */
  public ChainStage<S> begin(Duration patience, double expected, Runnable onImprovement) {
    return new ChainStage<>(this, patience, expected, onImprovement);
  }

  public Duration limit() {
    return Duration.ofNanos(limitNanos);
  }

  /** The time since the chain began. */
  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  public double secondsLeft() {
    return Math.max(0, (limitNanos - (System.nanoTime() - start)) / 1e9);
  }

  /** Cancels this chain alone, without touching the caller's cancellation. */
  public void cancel() {
    cancelled = true;
  }

  public boolean isCancelled() {
    return cancelled || cancellation.getAsBoolean();
  }
}
