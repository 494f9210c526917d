package dev.opthash.ortools;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolutionCallback;
import com.google.ortools.sat.SolveWrapper;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.LibraryLog;
import dev.opthash.solver.milp.MilpSearch;
import java.util.stream.LongStream;

/** One solve by CP-SAT. It uses the wrapper under {@code CpSolver}, which can be freed at once. */
final class CpSatRun {
  private CpSatRun() {}

  static StopReason solve(MilpSearch search) {
    IntegerModel model = new IntegerModel(search.model());
    CpModelProto proto = model.proto(search.start());
    SolveWrapper solver = new SolveWrapper();
    SolutionCallback onSolution =
        new SolutionCallback() {
          @Override
          public void onSolutionCallback() {
            search.offer(
                model.values(
                    LongStream.range(0, proto.getVariablesCount())
                        .mapToObj(variable -> solutionIntegerValue((int) variable))
                        .toList()));
            search.bound(model.bound(bestObjectiveBound()));
          }
        };
    CpSolverResponse response;
    try (LibraryLog log = new LibraryLog(CpSatBackend.class)) {
      solver.setParameters(parameters(search, log.isWanted()));
      if (log.isWanted()) {
        solver.addLogCallback(message -> log.write(message + "\n"));
      }
      solver.addSolutionCallback(onSolution);
      response =
          OrTools.interruptibly(search.context(), () -> solver.solve(proto), solver::stopSearch);
      solver.clearSolutionCallback(onSolution);
    } finally {
      solver.delete();
      onSolution.delete();
    }
    search.context().count("branches", response.getNumBranches());
    search.context().count("conflicts", response.getNumConflicts());
    search.context().count("simplexIterations", response.getNumLpIterations());
    CpSolverStatus status = response.getStatus();
    if (status == CpSolverStatus.MODEL_INVALID || status == CpSolverStatus.INFEASIBLE) {
      search.context().note("CP-SAT ended as " + status + " " + response.getSolutionInfo());
      return StopReason.FAILED;
    }
    if (status != CpSolverStatus.UNKNOWN) {
      search.offer(model.values(response.getSolutionList()));
      search.bound(model.bound(response.getBestObjectiveBound()));
    }
    return status == CpSolverStatus.OPTIMAL
        ? StopReason.COMPLETED
        : OrTools.whyUnfinished(search.context(), CpSatBackend.PARAMETERS);
  }

  private static SatParameters parameters(MilpSearch search, boolean logs) {
    SolveContext context = search.context();
    int threads = context.options().threads();
    SatParameters.Builder ours =
        SatParameters.newBuilder()
            .setMaxTimeInSeconds(context.secondsLeft())
            .setRandomSeed(OrTools.seed(context))
            .setRelativeGapLimit(search.gap())
            .setNumWorkers(threads)
            // Workers that race would give different schemes for one seed.
            .setInterleaveSearch(threads > 1)
            .addSubsolvers("max_lp")
            // Without the full relaxation it proves nothing.
            .setLinearizationLevel(2)
            // Or else presolve may cut the hint off.
            .setKeepAllFeasibleSolutionsInPresolve(search.start().isPresent())
            // Its handler would abort the JVM on a later Ctrl-C.
            .setCatchSigintSignal(false)
            .setLogSearchProgress(logs)
            .setLogToStdout(false);
    return CpSatParameters.apply(context.options(), ours).build();
  }
}
