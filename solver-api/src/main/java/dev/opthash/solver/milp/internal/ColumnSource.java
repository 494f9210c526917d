package dev.opthash.solver.milp.internal;

import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Decides which buckets a MILP library is given in the formulation {@code columns}, and what its
 * answers prove. {@code solver-bounds} provides the good one, through {@link
 * java.util.ServiceLoader}.
 */
public interface ColumnSource {
  /** A MILP library, as a solver of lists. */
  interface Library {
    /** The most columns that are worth giving it at once. */
    int maxColumns();

    /**
     * Solves a list, for at most so many seconds.
     *
     * @param gap the share of the list's optimum at which it may stop
     * @param found takes the uses of each column in each solution, on any thread but one at a time
     */
    Answer solve(ColumnList list, double seconds, double gap, Consumer<int[]> found);
  }

  /**
   * What a library says of a list.
   *
   * @param bound no solution of that list costs less, which by itself says nothing of the problem
   */
  record Answer(double bound, StopReason reason) {}

  /**
   * One list for a whole problem.
   *
   * @param rowOfKey each key's row
   * @param unlisted no scheme that needs a bucket outside the list costs less than this
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Listing(ColumnList list, int[] rowOfKey, double unlisted) {}

  /**
   * The gap that a stage is likely to leave within the limit, or empty if it is not worth trying.
   */
  default OptionalDouble likelyGap(Problem problem, SolveOptions options) {
    return OptionalDouble.empty();
  }

  /** Runs a stage, which reports to the context. */
  StopReason solve(Problem problem, SolveContext context, Library library);

  /** The best single list of at most so many columns, beside those of the best known scheme. */
  Listing list(Problem problem, SolveContext context, int maxColumns);
}
