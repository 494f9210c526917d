package dev.opthash.ojalgo;

import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.LibraryLog;
import dev.opthash.solver.internal.SearchThread;
import dev.opthash.solver.internal.StopWatcher;
import dev.opthash.solver.milp.MilpModel;
import dev.opthash.solver.milp.MilpSearch;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.ojalgo.netio.BasicLogger;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerSolver;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.type.context.NumberContext;

/**
 * One solve by ojAlgo, which is stopped through a {@link StopSwitch}. {@link SearchHooks} hands
 * over each solution at once, since ojAlgo forgets them when stopped. Its word that a solution is
 * optimal counts only after a {@link SafeBranchAndBound}.
 */
final class OjAlgoRun {
  private final MilpSearch search;
  private final SolveContext context;
  private final StopSwitch stop;
  private final LibraryLog log = new LibraryLog(OjAlgoBackend.class);

  OjAlgoRun(MilpSearch search) {
    this.search = search;
    context = search.context();
    stop = new StopSwitch(context);
  }

  /**
   * Returns only when the search has ended. If that takes too long, {@code Solver} leaves this
   * thread behind and marks the stage as abandoned.
   */
  StopReason solve() {
    context.count("nodes", 0);
    try (log;
        StopWatcher unused = new StopWatcher(context::shouldStop, stop::pull)) {
      // On a thread of its own, since ojAlgo would answer an interrupt by leaving its pool running.
      return SearchThread.run(
          "opthash-ojalgo-search", this::minimise, () -> false, Duration.ZERO, stop::pull);
    } catch (ExecutionException | TimeoutException failure) {
      if (stop.isOn()) {
        return context.interruption();
      }
      throw new IllegalStateException(failure.getCause());
    }
  }

  @SuppressWarnings("unchecked") // ojAlgo takes its priorities as generic varargs.
  private StopReason minimise() {
    ExpressionsBasedModel model = translate(search.model());
    Cutoff cutoff = new Cutoff(search);
    // By default it drops a node as infeasible when its integer solution is off by rounding.
    model.options.feasibility = NumberContext.of(6, 5);
    model.options.sparse = Boolean.parseBoolean(OjAlgoSettings.SPARSE.in(context.options()));
    if (OjAlgoSettings.SIMPLEX.in(context.options()).equals("primal")) {
      model.options.linear().primal();
    }
    // Workers that race would give different schemes from run to run.
    model.options.integer(
        IntegerStrategy.newConfigurable()
            .withParallelism(() -> 1)
            .withPriorityDefinitions(nodeOrder())
            .withGapTolerance(NumberContext.of(9, 12))
            .withModelStrategyFactory(
                (simplified, strategy) ->
                    new SearchHooks(simplified, strategy, cutoff, stop, context)));
    if (log.isWanted()) {
      // Its debug log, unlike its progress log, has many lines for each node.
      model.options.progress(IntegerSolver.class);
      model.options.logger_appender = new BasicLogger.BasicWriter(log);
    }
    Optimisation.Result result = model.minimise();
    stop.check();
    if (result.getState().isFeasible()) {
      cutoff.offer(result);
    }
    SafeBranchAndBound proof = new SafeBranchAndBound(search.model(), cutoff, stop);
    boolean passes = proof.passes();
    context.count("proofNodes", proof.nodes());
    if (!passes) {
      return context.interruption();
    }
    search.bound(cutoff.threshold());
    return StopReason.COMPLETED;
  }

  private Comparator<NodeKey> nodeOrder() {
    return switch (OjAlgoSettings.NODES.in(context.options())) {
      case "fifo" -> NodeKey.FIFO_SEQUENCE;
      case "min-objective" -> NodeKey.MIN_OBJECTIVE;
      case "depth-first" -> NodeKey.DEPTH_FIRST_SEARCH;
      case "breadth-first" -> NodeKey.BREADTH_FIRST_SEARCH;
      default -> NodeKey.LIFO_SEQUENCE;
    };
  }

  private ExpressionsBasedModel translate(MilpModel source) {
    ExpressionsBasedModel model = stop.newModel();
    for (int variable = 0; variable < source.variables(); variable++) {
      model
          .newVariable(source.name(variable))
          .lower(0)
          .upper(source.upper(variable))
          .weight(source.cost(variable))
          .integer(source.kind(variable) == MilpModel.Kind.BINARY);
    }
    for (int row = 0; row < source.rows(); row++) {
      stop.check();
      Expression expression = model.newExpression("r" + row);
      for (int term = source.rowStart(row); term < source.rowStart(row + 1); term++) {
        expression.set(source.variable(term), source.coefficient(term));
      }
      if (Double.isFinite(source.rowLower(row))) {
        expression.lower(source.rowLower(row));
      }
      if (Double.isFinite(source.rowUpper(row))) {
        expression.upper(source.rowUpper(row));
      }
    }
    return model;
  }
}
