package dev.opthash.solver.milp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.StopWatcher;
import dev.opthash.solver.milp.internal.LibraryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Calls the MILP library for one stage, and reports the number of calls, their time and any failure
 * to that stage.
 */
final class LibraryAccount {
  private final MilpBackend backend;
  private final SolveContext context;
  private int calls;
  private double seconds;
  private long millisCounted;
  private boolean failed;
  private @Nullable RuntimeException thrown;

  LibraryAccount(MilpBackend backend, SolveContext context) {
    this.backend = backend;
    this.context = context;
    context.count(LibraryStatistics.CALLS, 0);
    context.count(LibraryStatistics.MILLIS, 0);
  }

  /** If the library throws, the stage may go on without it, and {@link #conclude} throws that. */
  StopReason call(MilpSearch search) {
    calls++;
    context.count(LibraryStatistics.CALLS, 1);
    double start = context.secondsElapsed() - seconds;
    StopReason reason = StopReason.FAILED;
    // The time is counted as it passes, since a library that overruns the limit is not waited for.
    try (StopWatcher unused = new StopWatcher(() -> true, () -> countTime(start))) {
      reason = requireNonNull(backend.solve(search), "the backend returned null");
    } catch (RuntimeException failure) {
      thrown = requireNonNullElse(thrown, failure);
    }
    countTime(start);
    failed |= reason == StopReason.FAILED;
    return reason;
  }

  private synchronized void countTime(double start) {
    seconds = context.secondsElapsed() - start;
    long millis = (long) Math.ceil(1000 * seconds);
    context.count(LibraryStatistics.MILLIS, millis - millisCounted);
    millisCounted = millis;
  }

  /** The stage's result. It has failed if any call has, whatever our own search did afterwards. */
  StopReason conclude(StopReason reason) {
    if (thrown != null) {
      throw thrown;
    }
    if (failed) {
      context.note("a call of its library failed");
      return StopReason.FAILED;
    }
    if (calls == 0 && reason != StopReason.SKIPPED) {
      boolean finished = reason == StopReason.COMPLETED || reason == StopReason.GAP_LIMIT;
      context.note(
          finished
              ? "its library was never needed, and our own search did all the work"
              : "its library was never called, so any progress is our own search's");
    }
    return reason;
  }
}
