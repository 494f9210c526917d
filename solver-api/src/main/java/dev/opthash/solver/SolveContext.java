package dev.opthash.solver;

import dev.opthash.solver.internal.Seconds;
import java.util.Optional;

/**
 * What a running {@link Backend} may ask, and where it reports. Thread-safe. {@link Solver} and the
 * conformance kit implement it; backends only call it, and methods may be added.
 */
public interface SolveContext {
  /** The seed, threads, gap and parameters. For time and the warm start, ask this context. */
  SolveOptions options();

  /** The best scheme known when this stage began. */
  Optional<Scheme> warmStart();

  /** The best lower bound on the objective that any stage has reported. */
  double lowerBound();

  /** The time left to this stage, or 0. */
  double secondsLeft();

  /**
   * The seconds since the solve began. Time work by this and not by the system's clock, so that a
   * test can drive it.
   */
  default double secondsElapsed() {
    return Seconds.of(options().timeLimit()) - secondsLeft();
  }

  /** Whether the caller has cancelled. */
  boolean isCancelled();

  /** Whether to return now, for whatever reason. Ask it many times a second. */
  boolean shouldStop();

  /** The {@link StopReason} that a backend should return once {@link #shouldStop} is true. */
  default StopReason interruption() {
    return isCancelled() ? StopReason.CANCELLED : StopReason.TIME_LIMIT;
  }

  /**
   * Reports a scheme: a bucket from 0 to b − 1 for each key. It is copied and scored in linear
   * time, and kept if it is the best so far.
   *
   * @throws IllegalArgumentException unless each key has a bucket in that range
   */
  void offer(int[] assignment);

  /** Reports that no scheme has an objective below this. */
  void bound(double lowerBound);

  /**
   * Reports a lower bound on each of the two errors, which must hold for every scheme. Pass 0 for
   * one that is unknown. The chain combines such bounds, also from different stages, into a bound
   * on the objective.
   */
  void boundErrors(double estimationError, double similarityError);

  /**
   * Reports that no scheme has λ · estimation error + price · bits below this. That is the
   * objective without its similarity error, so it adds to any stage's bound on that error.
   */
  default void boundPricedEstimation(double lowerBound) {
    bound(lowerBound);
  }

  /** The latest hints that a stage of this chain has left. */
  default Optional<Hints> hints() {
    return Optional.empty();
  }

  /** Leaves hints for the later stages, in place of any earlier ones. */
  default void hint(Hints hints) {}

  /** Adds a remark for people to this stage's result. */
  void note(String note);

  /**
   * Adds to one of this stage's {@linkplain Stage#statistics statistics}, such as {@code nodes}. A
   * statistic starts at 0, and an amount of 0 lists it. Each call takes a lock, so count in batches
   * in an inner loop.
   */
  default void count(String statistic, long amount) {}
}
