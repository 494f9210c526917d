package dev.opthash.solver;

/** Why a stage or a chain ended. */
public enum StopReason {
  /** The algorithm ran to its own end. */
  COMPLETED,
  /** The gap that was asked for was reached. */
  GAP_LIMIT,
  /** Time ran out. */
  TIME_LIMIT,
  /** A limit on work, such as sweeps, was reached. */
  WORK_LIMIT,
  /** {@code auto} ended the stage, since the gap had stopped narrowing. */
  STALLED,
  /** The backend did not stop when told to, and the chain went on without it. */
  ABANDONED,
  /** The caller cancelled. */
  CANCELLED,
  /** The stage did not run. Its note says why. */
  SKIPPED,
  /** The backend failed or broke its contract. Its note says how. */
  FAILED
}
