package dev.opthash.solver;

/**
 * Something that a backend declares it can do. The conformance kit tests each one that is declared,
 * as described here. A backend need only show {@link #LOWER_BOUND}, {@link #GAP}, {@link #THREADS},
 * {@link #SEED}, {@link #PROGRESS} and {@link #FORMULATION} on one of the kit's problems, which
 * have 5 to 60 keys.
 */
public enum Capability {
  /** The backend uses a warm start, and returns nothing worse, even if it is stopped early. */
  WARM_START,
  /**
   * The backend reports lower bounds that fall short of a proof. The kit looks for one that is
   * above 0 and below the best objective.
   */
  LOWER_BOUND,
  /**
   * Given enough time, the backend proves the optimum, unless the numbers are too extreme for its
   * arithmetic. The kit also expects the same optimum when the keys are permuted or all counts are
   * shifted.
   */
  PROOF,
  /**
   * The backend stops at a requested gap. The kit asks for a gap of 0.8. An exact backend must then
   * end without a proof. Any other must give a weaker result than with no gap, or call {@link
   * SolveContext#shouldStop} at most half as often.
   */
  GAP,
  /**
   * The backend searches on several threads. When it is allowed 4, it must use at least two more
   * than when it is allowed 1. The kit can count native threads on Linux only.
   */
  THREADS,
  /** With another seed, the backend reports other schemes or bounds. */
  SEED,
  /**
   * The backend reports improvements while it runs. The kit expects a report, then a call of {@link
   * SolveContext#shouldStop}, and then a better report.
   */
  PROGRESS,
  /**
   * The backend solves the MILP formulation that the options name. The kit expects other schemes or
   * bounds when it names the paper's formulation.
   */
  FORMULATION,
  /**
   * The backend is a strong search by itself. Within 20 s it comes within 5% of a planted optimum
   * of 400 keys in 100 buckets.
   */
  SEARCH
}
