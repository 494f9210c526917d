package dev.opthash.ortools;

import com.google.ortools.linearsolver.MPSolver;
import dev.opthash.solver.SolveOptions;
import java.util.Optional;
import java.util.stream.Collectors;

/** The parameters that a user gives to SCIP. */
final class ScipParameters {
  private ScipParameters() {}

  /** Why SCIP refuses a parameter, if it does. */
  static Optional<String> fault(String name, String value) {
    OrTools.load();
    MPSolver solver = ScipRun.newSolver();
    try {
      return solver.setSolverSpecificParametersAsString(line(name, value))
          ? Optional.empty()
          : Optional.of("SCIP has no such parameter, or does not allow this value");
    } finally {
      solver.delete();
    }
  }

  /** The user's parameters as SCIP reads them, each on a new line. */
  static String lines(SolveOptions options) {
    return ScipBackend.PARAMETERS.among(options.parameters()).entrySet().stream()
        .map(parameter -> "\n" + line(parameter.getKey(), parameter.getValue()))
        .collect(Collectors.joining());
  }

  private static String line(String name, String value) {
    return name + " = " + value;
  }
}
