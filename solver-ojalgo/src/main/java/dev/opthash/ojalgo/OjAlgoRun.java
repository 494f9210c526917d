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
 * One solve by ojAlgo. It overruns its own time limit and forgets its incumbent when interrupted,
 * so it runs on a thread that can be left, and {@link Branching} hands over each solution at once.
 * Its word that a solution is optimal counts only after an {@link Audit}.
 */
final class OjAlgoRun {
  private final MilpSearch search;
  private final SolveContext context;

  OjAlgoRun(MilpSearch search) {
    this.search = search;
    context = search.context();
  }

  StopReason solve() {
    FutureTask<StopReason> task = new FutureTask<>(this::minimise);
    Thread worker = new Thread(task, "opthash-ojalgo-search");
    worker.setDaemon(true);
    worker.start();
    try {
      while (!context.shouldStop()) {
        worker.join(10);
        if (task.isDone()) {
          return task.get();
        }
      }
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException failure) {
      throw new IllegalStateException(failure.getCause());
    } finally {
      worker.interrupt();
    }
    return context.interruption();
  }

  @SuppressWarnings("unchecked") // ojAlgo takes its priorities as generic varargs.
  private StopReason minimise() {
    ExpressionsBasedModel model = translate(search.model());
    double cutoff = search.start().map(search.model()::objective).orElse(Double.POSITIVE_INFINITY);
    Incumbent incumbent = new Incumbent(search, cutoff);
    configure(model.options, context);
    // By default it drops a node as infeasible when its integer solution is off by rounding.
    model.options.feasibility = NumberContext.of(6, 5);
    // Workers that race would give different schemes from run to run.
    model.options.integer(
        IntegerStrategy.newConfigurable()
            .withParallelism(() -> 1)
            .withPriorityDefinitions(NodeKey.LIFO_SEQUENCE)
            .withGapTolerance(NumberContext.of(9, 12))
            .withModelStrategyFactory(
                (simplified, strategy) -> new Branching(simplified, strategy, incumbent, context)));
    Optimisation.Result result = model.minimise();
    if (context.shouldStop()) {
      return context.interruption();
    }
    if (result.getState().isFeasible()) {
      incumbent.offer(result);
    }
    if (!new Audit(search, incumbent).passes()) {
      return context.interruption();
    }
    search.bound(incumbent.threshold());
    return StopReason.COMPLETED;
  }

  static void configure(Optimisation.Options options, SolveContext context) {
    options.time_abort = (long) Math.min(Integer.MAX_VALUE, 1000 * context.secondsLeft() + 100);
    options.time_suffice = options.time_abort;
    // The dense dual simplex is the fastest of its four here, and the only one that seldom fails.
    options.sparse = false;
    options.linear().dual();
  }

  private static ExpressionsBasedModel translate(MilpModel source) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int variable = 0; variable < source.variables(); variable++) {
      model
          .newVariable(source.name(variable))
          .lower(0)
          .upper(source.upper(variable))
          .weight(source.cost(variable))
          .integer(source.kind(variable) == MilpModel.Kind.BINARY);
    }
    for (int row = 0; row < source.rows(); row++) {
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
