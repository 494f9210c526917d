package dev.opthash.solver;

/**
 * Something that a backend declares it can do. The conformance kit holds it to each one. From
 * {@code LOWER_BOUND} to {@code FORMULATION}, proofs apart, it is enough to show it on one problem
 * of 5 to 60 keys.
 */
public enum Capability {
  /** It uses a warm start, and returns nothing worse, also when it is stopped. */
  WARM_START,
  /** It reports lower bounds short of a full proof: above 0, and below its best scheme. */
  LOWER_BOUND,
  /**
   * Given time and numbers that its arithmetic can hold, it proves the optimum. The kit also asks
   * for the same optimum when keys are permuted or counts shifted.
   */
  PROOF,
  /**
   * It stops at a requested gap. At 0.8, an exact backend must end without a proof, and another
   * with a weaker result or half the calls of {@link SolveContext#shouldStop}.
   */
  GAP,
  /**
   * It searches on several threads: two more when it is allowed 4 than when it is allowed 1. The
   * kit sees native threads on Linux only.
   */
  THREADS,
  /** Another seed makes it report other schemes or bounds. */
  SEED,
  /**
   * It reports while it runs: once, and something better after a call of {@link
   * SolveContext#shouldStop}.
   */
  PROGRESS,
  /**
   * It solves the MILP formulation that the options name, so the paper's makes it report other
   * schemes or bounds.
   */
  FORMULATION,
  /** By itself and in 20 s, it comes within 5% of a planted optimum of 400 keys in 100 buckets. */
  SEARCH
}
