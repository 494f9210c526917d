package dev.opthash.solver;

import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.LibraryParameters;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Runs a chain of backends, made by {@link Solvers}. Safe to share between threads.
 *
 * <p>It scores every assignment with the one objective, keeps the best scheme and the best valid
 * bound, and derives the status. A backend that fails, refuses the problem or overruns its time is
 * marked in {@link Solution#stages}, and the best earlier result stands. Interrupting the calling
 * thread cancels the solve.
 */
public final class Solver {
  private final List<ChainPart> parts;

  Solver(List<ChainPart> parts) {
    this.parts = List.copyOf(parts);
  }

  /**
   * Solves with the {@linkplain SolveOptions#defaults default options}.
   *
   * @throws IllegalArgumentException if the chain is {@code auto} and no backend takes the problem
   */
  public Solution solve(Problem problem) {
    return solve(problem, SolveOptions.defaults());
  }

  /**
   * Solves, and returns within 2 seconds of the time limit.
   *
   * @throws IllegalArgumentException if the warm start does not fit the problem, or a parameter is
   *     unknown or has a bad value, or the chain is {@code auto} and no backend takes the problem
   */
  public Solution solve(Problem problem, SolveOptions options) {
    check(options);
    return new Chain(problem, options, System::nanoTime).run(parts);
  }

  /**
   * Checks the options' parameters and the stages' own, as {@link #solve} does, before work is
   * spent on a problem.
   *
   * @throws IllegalArgumentException if one is unknown or has a bad value
   */
  public void check(SolveOptions options) {
    Set<String> known = new HashSet<>();
    for (ChainPart part : parts) {
      known.addAll(part.declared());
      SolveOptions own = part.applyTo(options);
      try {
        part.candidates().forEach(backend -> backend.checkOptions(own));
      } catch (IllegalArgumentException refused) {
        // The SPI has a backend refuse a parameter's value in this way.
        throw (BadArgumentException)
            new BadArgumentException(String.valueOf(refused.getMessage())).initCause(refused);
      }
    }
    for (String name : options.parameters().keySet()) {
      if (!LibraryParameters.isDeclared(known, name)) {
        throw LibraryParameters.unknown(name, toString(), known);
      }
    }
  }

  /** The chain as it is written on the command line. */
  @Override
  public String toString() {
    return parts.stream().map(part -> part.text().toString()).collect(Collectors.joining(","));
  }
}
