package dev.opthash.solver.milp.internal;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Runs a MILP backend's stage in the formulation {@code columns}. It decides which lists of buckets
 * the library is given, calls the library, and works out what its answers prove. {@code
 * solver-bounds} provides the main implementation as a service, and the comment of its {@code
 * PricedColumns} describes the loop. {@link PlainColumns} is the fallback.
 */
public interface ColumnSource {
  /** A MILP library, as a solver of lists. */
  interface Library {
    /** The most columns that are worth giving it at once. */
    int maxColumns();

    /**
     * Solves a list, for at most so many seconds. If the library throws, the answer is {@link
     * StopReason#FAILED}.
     *
     * @param gap the share of the list's optimum at which it may stop
     * @param found takes the uses of each column in each solution, on any thread but one at a time
     * @param bounded takes each bound on the list as it comes, in the same way
     */
    Answer solve(
        ColumnList list, double seconds, double gap, Consumer<int[]> found, DoubleConsumer bounded);
  }

  /**
   * What a library says of a list.
   *
   * @param bound no solution of that list costs less, which by itself says nothing of the problem
   */
  record Answer(double bound, StopReason reason) {}

  /**
   * The gap that a stage is likely to leave within the limit, or empty if it is not worth trying.
   */
  default OptionalDouble likelyGap(Problem problem, SolveOptions options) {
    return OptionalDouble.empty();
  }

  /** Runs a stage, which reports to the context. */
  StopReason solve(Problem problem, SolveContext context, Library library);

  /** A good scheme for a model to start from, if this source can search for one. */
  default Optional<Scheme> search(Problem problem) {
    return Optional.empty();
  }

  /** The best single list of at most so many columns, beside those of the best known scheme. */
  Listing list(Problem problem, Optional<Scheme> start, int maxColumns);
}
