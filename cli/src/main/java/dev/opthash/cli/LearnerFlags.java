package dev.opthash.cli;

import dev.opthash.learn.Learner;
import dev.opthash.solver.Solvers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that learn and evaluate pass on to the learner. */
final class LearnerFlags {
  @Option(
      names = "--solver",
      paramLabel = "CHAIN",
      description = "Backends to run in order, such as dp,bcd (default: ${DEFAULT-VALUE}).")
  String chain = "auto";

  @Option(
      names = "--lambda",
      paramLabel = "L",
      description = "The weight of counts against features, from 0 to 1 (default: 1).")
  double lambda = 1;

  @Mixin SolverFlags solverFlags;

  boolean usesFeatures() {
    return lambda < 1;
  }

  Learner learner() {
    return new Learner().solver(Solvers.chain(chain)).options(solverFlags.options()).lambda(lambda);
  }
}
