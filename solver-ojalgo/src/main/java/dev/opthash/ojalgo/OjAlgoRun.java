package dev.opthash.ojalgo;

import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.MilpModel;
import dev.opthash.solver.milp.MilpSearch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.type.context.NumberContext;

/**
 * One solve by ojAlgo, on a thread of its own while the caller's watches the clock and pulls the
 * {@link Brake}. {@link Branching} hands over each solution at once, since ojAlgo forgets them when
 * stopped. Its word that a solution is optimal counts only after an {@link Audit}.
 */
final class OjAlgoRun {
  private final MilpSearch search;
  private final SolveContext context;
  private final Brake brake;

  OjAlgoRun(MilpSearch search) {
    this.search = search;
    context = search.context();
    brake = new Brake(context);
  }

  /**
   * Returns only when the search has ended. If that takes too long, the front door leaves this
   * thread behind and marks the stage as abandoned.
   */
  StopReason solve() {
    FutureTask<StopReason> task = new FutureTask<>(this::minimise);
    Thread worker = new Thread(task, "opthash-ojalgo-search");
    worker.setDaemon(true);
    worker.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          worker.join(10);
          if (!worker.isAlive()) {
            return task.get();
          }
        } catch (InterruptedException interruption) {
          interrupted = true;
        }
        if (interrupted || context.shouldStop()) {
          brake.pull();
        }
      }
    } catch (ExecutionException failure) {
      if (brake.isOn()) {
        return context.interruption();
      }
      throw new IllegalStateException(failure.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @SuppressWarnings("unchecked") // ojAlgo takes its priorities as generic varargs.
  private StopReason minimise() {
    ExpressionsBasedModel model = translate(search.model());
    Incumbent incumbent = new Incumbent(search);
    // By default it drops a node as infeasible when its integer solution is off by rounding.
    model.options.feasibility = NumberContext.of(6, 5);
    // Workers that race would give different schemes from run to run.
    model.options.integer(
        IntegerStrategy.newConfigurable()
            .withParallelism(() -> 1)
            .withPriorityDefinitions(NodeKey.LIFO_SEQUENCE)
            .withGapTolerance(NumberContext.of(9, 12))
            .withModelStrategyFactory(
                (simplified, strategy) -> new Branching(simplified, strategy, incumbent, brake)));
    Optimisation.Result result = model.minimise();
    brake.check();
    if (result.getState().isFeasible()) {
      incumbent.offer(result);
    }
    if (!new Audit(search.model(), incumbent, brake).passes()) {
      return context.interruption();
    }
    search.bound(incumbent.threshold());
    return StopReason.COMPLETED;
  }

  private ExpressionsBasedModel translate(MilpModel source) {
    ExpressionsBasedModel model = brake.newModel();
    for (int variable = 0; variable < source.variables(); variable++) {
      model
          .newVariable(source.name(variable))
          .lower(0)
          .upper(source.upper(variable))
          .weight(source.cost(variable))
          .integer(source.kind(variable) == MilpModel.Kind.BINARY);
    }
    for (int row = 0; row < source.rows(); row++) {
      brake.check();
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
