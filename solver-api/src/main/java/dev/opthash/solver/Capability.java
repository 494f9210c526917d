package dev.opthash.solver;

/** Something that a backend declares it can do. The conformance kit holds it to each one. */
public enum Capability {
  /** It uses a warm start, and returns nothing worse. */
  WARM_START,
  /** It reports lower bounds short of a full proof. */
  LOWER_BOUND,
  /** Given time and numbers that its arithmetic can hold, it proves the optimum. */
  PROOF,
  /** It stops at a requested gap. */
  GAP,
  /** It searches on several threads. */
  THREADS,
  /** Its search depends on the seed. */
  SEED,
  /** It reports schemes or bounds while it runs. */
  PROGRESS,
  /** It solves the MILP formulation that the options name. */
  FORMULATION,
  /** By itself it comes near the optimum of hundreds of keys in many buckets, within seconds. */
  SEARCH
}
