package dev.opthash.ojalgo;

import dev.opthash.solver.SolveContext;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.ModelStrategy;
import org.ojalgo.optimisation.integer.NodeKey;

/**
 * The hooks into ojAlgo's tree search: they report solutions and nodes, prune by the cutoff, and
 * stop it.
 */
final class SearchHooks extends ModelStrategy {
  private final Cutoff cutoff;
  private final StopSwitch stop;
  private final SolveContext context;

  SearchHooks(
      ExpressionsBasedModel model,
      IntegerStrategy strategy,
      Cutoff cutoff,
      StopSwitch stop,
      SolveContext context) {
    super(model, strategy);
    this.cutoff = cutoff;
    this.stop = stop;
    this.context = context;
    cutting = false;
  }

  @Override
  protected void markInteger(NodeKey node, Optimisation.Result result) {
    cutoff.offer(result);
  }

  @Override
  protected boolean isGoodEnough(Optimisation.Result best, double relaxedValue) {
    return !stop.isOn() && !(relaxedValue >= cutoff.threshold());
  }

  /** The formulations list the variables that decide most first. */
  @Override
  protected double scoreBranch(int index, double down, double up, boolean found) {
    return 1.0 / (1 + index);
  }

  /** None. With Gomory cuts at the root it proves wrong optima, even on small, tame numbers. */
  @Override
  public IntegerStrategy.@Nullable GMICutConfiguration getGMICutConfiguration() {
    return null;
  }

  @Override
  protected boolean isCutRatherThanBranch(
      NodeKey node, int index, double value, double objective, Optimisation.Result best) {
    return false;
  }

  @Override
  protected void initialise() {}

  @Override
  protected void markInfeasible(NodeKey node, boolean found, double incumbentValue) {}

  @Override
  protected void onCutFailure() {}

  @Override
  protected void onCutSuccess(NodeKey node) {}

  @Override
  protected void onNodeSolved(
      NodeKey node, Optimisation.Result result, double objective, boolean minimising) {
    context.count("nodes", 1);
  }
}
