package dev.opthash.highs;

import com.sun.jna.Pointer;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.LibraryLog;
import dev.opthash.solver.milp.MilpModel;
import dev.opthash.solver.milp.MilpSearch;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One solve by HiGHS, which must begin and end on one thread. */
final class HighsRun implements AutoCloseable {
  private final HighsApi api = HighsLibrary.get();
  private final Pointer highs = api.Highs_create();
  private final LibraryLog log = new LibraryLog(HighsBackend.class);
  private final MilpSearch search;

  /** A field, so that it is not collected while HiGHS holds it. */
  private final HighsApi.Listener listener = this::onEvent;

  HighsRun(MilpSearch search) {
    this.search = search;
  }

  StopReason solve() {
    check(api.Highs_setCallback(highs, listener, null), "the callback");
    configure();
    pass(search.model());
    search
        .start()
        .ifPresent(
            start ->
                check(api.Highs_setSolution(highs, start, null, null, null), "the warm start"));

    check(api.Highs_startCallback(highs, HighsApi.ON_IMPROVING_SOLUTION), "the callback");
    check(api.Highs_startCallback(highs, HighsApi.ON_MIP_INTERRUPT), "the callback");
    set("time_limit", search.context().secondsLeft());
    api.Highs_run(highs);
    count();
    int status = api.Highs_getModelStatus(highs);
    if (status != HighsApi.MODEL_OPTIMAL
        && status != HighsApi.MODEL_TIME_LIMIT
        && status != HighsApi.MODEL_SOLUTION_LIMIT
        && status != HighsApi.MODEL_INTERRUPT) {
      search.context().note("HiGHS ended with model status " + status);
      return StopReason.FAILED;
    }
    report();
    return switch (status) {
      case HighsApi.MODEL_OPTIMAL -> StopReason.COMPLETED;
      case HighsApi.MODEL_SOLUTION_LIMIT -> StopReason.WORK_LIMIT;
      default -> search.context().interruption();
    };
  }

  private void configure() {
    SolveOptions options = search.context().options();
    if (log.isWanted()) {
      // With this callback on, HiGHS sends its log there and not to standard output.
      check(api.Highs_startCallback(highs, HighsApi.ON_LOGGING), "the callback");
    } else {
      set("output_flag", false);
    }
    set("threads", options.threads());
    set("random_seed", Long.hashCode(options.seed()) & Integer.MAX_VALUE);
    set("mip_rel_gap", search.gap());
    set("mip_abs_gap", 0.0);
    // These solve sub-problems that do not hear an interrupt for many seconds.
    set("mip_heuristic_run_rins", false);
    set("mip_heuristic_run_feasibility_jump", false);
    set("mip_heuristic_run_rens", false);
    set("mip_heuristic_run_root_reduced_cost", false);
    // On a list of buckets, presolve takes three quarters of the time, and the relaxation is tight
    // without it.
    if (options.formulation() == Formulation.COLUMNS) {
      check(api.Highs_setStringOptionValue(highs, "presolve", "off"), "the option presolve");
    }
    HighsBackend.PARAMETERS
        .among(options.parameters())
        .forEach(
            (name, value) ->
                HighsOptions.set(api, highs, name, value)
                    .ifPresent(
                        fault -> {
                          throw new IllegalStateException(name + ": " + fault);
                        }));
  }

  private void set(String option, boolean value) {
    check(api.Highs_setBoolOptionValue(highs, option, value ? 1 : 0), "the option " + option);
  }

  private void set(String option, int value) {
    check(api.Highs_setIntOptionValue(highs, option, value), "the option " + option);
  }

  private void set(String option, double value) {
    check(api.Highs_setDoubleOptionValue(highs, option, value), "the option " + option);
  }

  private void pass(MilpModel model) {
    int variables = model.variables();
    int rows = model.rows();
    int terms = model.rowStart(rows);
    int status =
        api.Highs_passMip(
            highs,
            variables,
            rows,
            terms,
            HighsApi.ROW_WISE,
            HighsApi.MINIMISE,
            0,
            doubles(variables, model::cost),
            new double[variables],
            doubles(variables, model::upper),
            doubles(rows, model::rowLower),
            doubles(rows, model::rowUpper),
            ints(rows, model::rowStart),
            ints(terms, model::variable),
            doubles(terms, model::coefficient),
            ints(variables, variable -> model.kind(variable) == MilpModel.Kind.BINARY ? 1 : 0));
    check(status, "the model");
  }

  private static double[] doubles(int length, IntToDoubleFunction element) {
    return IntStream.range(0, length).mapToDouble(element).toArray();
  }

  private static int[] ints(int length, IntUnaryOperator element) {
    return IntStream.range(0, length).map(element).toArray();
  }

  private void onEvent(int type, Pointer message, Pointer out, Pointer in, Pointer unusedUser) {
    if (type == HighsApi.ON_LOGGING) {
      log.write(message.getString(0));
    } else if (type == HighsApi.ON_IMPROVING_SOLUTION) {
      search.offer(
          api.Highs_getCallbackDataOutItem(out, "mip_solution")
              .getDoubleArray(0, search.model().variables()));
    } else {
      search.bound(api.Highs_getCallbackDataOutItem(out, "mip_dual_bound").getDouble(0));
      in.setInt(0, search.context().shouldStop() ? 1 : 0);
    }
  }

  /** HiGHS gives −1, or nothing, for a search that never began. */
  private void count() {
    long[] nodes = new long[1];
    api.Highs_getInt64InfoValue(highs, "mip_node_count", nodes);
    search.context().count("nodes", Math.max(0, nodes[0]));
    int[] iterations = new int[1];
    api.Highs_getIntInfoValue(highs, "simplex_iteration_count", iterations);
    search.context().count("simplexIterations", Math.max(0, iterations[0]));
  }

  private void report() {
    int[] solutionStatus = new int[1];
    api.Highs_getIntInfoValue(highs, "primal_solution_status", solutionStatus);
    if (solutionStatus[0] == HighsApi.FEASIBLE_SOLUTION) {
      double[] values = new double[search.model().variables()];
      check(api.Highs_getSolution(highs, values, null, null, null), "a request for its solution");
      search.offer(values);
    }
    double[] bound = new double[1];
    api.Highs_getDoubleInfoValue(highs, "mip_dual_bound", bound);
    search.bound(bound[0]);
  }

  private static void check(int status, String what) {
    if (status == HighsApi.STATUS_ERROR) {
      throw new IllegalStateException("HiGHS refused " + what);
    }
  }

  @Override
  public void close() {
    api.Highs_destroy(highs);
    // The scheduler belongs to this thread. Ending it frees its workers, and the next solve may
    // ask for another number of them.
    api.Highs_resetGlobalScheduler(1);
    log.close();
  }
}
