package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;

/** Solves problems with one solver configuration, one at a time. */
public interface SolveRunner extends AutoCloseable {
  /**
   * Uses the options' time limit, threads, gap and seed. A backend's failure is a result, and is
   * not thrown.
   */
  SolveResult solve(Problem problem, SolveOptions options);

  /** Ends any process that it started. */
  @Override
  default void close() {}
}
