package dev.opthash.ortools;

import static java.lang.System.Logger.Level.DEBUG;
import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.MilpModel;
import dev.opthash.solver.milp.MilpSearch;
import java.util.stream.Stream;

/** One solve by SCIP. */
final class ScipRun {
  private static final System.Logger LOG = System.getLogger(ScipBackend.class.getName());

  /**
   * On a list of buckets, presolve takes most of the time, and the relaxation is tight without it.
   */
  private static final String NO_PRESOLVE = "\npresolving/maxrounds = 0";

  private ScipRun() {}

  static MPSolver newSolver() {
    return requireNonNull(MPSolver.createSolver("SCIP"), "OR-Tools was built without SCIP");
  }

  static StopReason solve(MilpSearch search) {
    MPSolver solver = newSolver();
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      return solve(search, solver, parameters);
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  private static StopReason solve(
      MilpSearch search, MPSolver solver, MPSolverParameters parameters) {
    SolveContext context = search.context();
    String error = solver.loadModelFromProto(translate(search.model()));
    if (!error.isEmpty()) {
      throw new IllegalStateException("SCIP refused the model: " + error);
    }
    if (LOG.isLoggable(DEBUG)) {
      showLog(solver);
    }
    MPVariable[] variables = solver.variables();
    search.start().ifPresent(start -> solver.setHint(variables, start));
    solver.setSolverSpecificParametersAsString(
        "misc/catchctrlc = FALSE\ntiming/clocktype = 2\nrandomization/randomseedshift = "
            + OrTools.seed(context)
            + (context.options().formulation() == Formulation.COLUMNS ? NO_PRESOLVE : "")
            + ScipParameters.lines(context.options()));
    solver.setTimeLimit((long) Math.ceil(1000 * context.secondsLeft()) + 1);
    // SCIP divides by the smaller of bound and objective.
    parameters.setDoubleParam(
        MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, search.gap() / (1 - search.gap()));
    MPSolver.ResultStatus status =
        OrTools.interruptibly(context, () -> solver.solve(parameters), solver::interruptSolve);
    // After an error SCIP has no counts, and OR-Tools would complain of the question.
    if (status != MPSolver.ResultStatus.ABNORMAL && status != MPSolver.ResultStatus.MODEL_INVALID) {
      context.count("nodes", Math.max(0, solver.nodes()));
      context.count("simplexIterations", Math.max(0, solver.iterations()));
    }
    if (status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE) {
      search.offer(Stream.of(variables).mapToDouble(MPVariable::solutionValue).toArray());
      search.bound(solver.objective().bestBound());
    }
    if (status == MPSolver.ResultStatus.OPTIMAL) {
      return StopReason.COMPLETED;
    }
    if (status == MPSolver.ResultStatus.FEASIBLE
        || status == MPSolver.ResultStatus.NOT_SOLVED
        || context.shouldStop()) {
      return OrTools.whyUnfinished(context, ScipBackend.PARAMETERS);
    }
    context.note("SCIP ended as " + status);
    return StopReason.FAILED;
  }

  /**
   * OR-Tools gives Java no callback for SCIP's log, so SCIP can only print it to the process's
   * standard output. The command points that at standard error, except on Windows, where the log
   * would mix with results and is therefore left off.
   */
  private static void showLog(MPSolver solver) {
    if (System.getProperty("os.name", "").startsWith("Windows")) {
      LOG.log(DEBUG, "SCIP's own log cannot be shown on Windows");
    } else {
      LOG.log(DEBUG, "SCIP prints its own log, from native code");
      solver.enableOutput();
    }
  }

  private static MPModelProto translate(MilpModel model) {
    MPModelProto.Builder proto = MPModelProto.newBuilder();
    for (int variable = 0; variable < model.variables(); variable++) {
      proto
          .addVariableBuilder()
          .setLowerBound(0)
          .setUpperBound(model.upper(variable))
          .setObjectiveCoefficient(model.cost(variable))
          .setIsInteger(model.kind(variable) == MilpModel.Kind.BINARY);
    }
    for (int row = 0; row < model.rows(); row++) {
      MPConstraintProto.Builder constraint =
          MPConstraintProto.newBuilder()
              .setLowerBound(model.rowLower(row))
              .setUpperBound(model.rowUpper(row));
      for (int term = model.rowStart(row); term < model.rowStart(row + 1); term++) {
        constraint.addVarIndex(model.variable(term)).addCoefficient(model.coefficient(term));
      }
      proto.addConstraint(constraint);
    }
    return proto.build();
  }

  /** Like "SCIP 10.0.0 [LP solver: SoPlex 8.0.0]". */
  static String version() {
    MPSolver solver = newSolver();
    try {
      return solver.solverVersion();
    } finally {
      solver.delete();
    }
  }
}
