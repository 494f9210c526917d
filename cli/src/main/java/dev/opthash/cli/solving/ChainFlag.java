package dev.opthash.cli.solving;

import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The one chain of backends that a command runs. */
public final class ChainFlag {
  @Option(
      names = "--solver",
      paramLabel = "CHAIN",
      description =
          "Backends to run in order, such as dp,bcd or dp,bcd:restarts=8 (default: auto).")
  @Nullable String chain;

  public boolean isGiven() {
    return chain != null;
  }

  /** Refuses wrong names and options now, before any input is read. */
  public Solver solver(SolveOptions options) {
    Solver solver = Solvers.chain(chain == null ? "auto" : chain);
    solver.check(options);
    return solver;
  }
}
