package dev.opthash.ojalgo;

import dev.opthash.solver.milp.MilpSearch;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;

/** The best objective known, from the warm start or the search. */
final class Cutoff {
  private final MilpSearch search;
  private double objective;

  Cutoff(MilpSearch search) {
    this.search = search;
    objective = search.start().map(search::offer).orElse(Double.POSITIVE_INFINITY);
  }

  void offer(Optimisation.Result result) {
    offer(
        IntStream.range(0, search.model().variables()).mapToDouble(result::doubleValue).toArray());
  }

  synchronized void offer(double[] values) {
    objective = Math.min(objective, search.offer(values));
  }

  /**
   * A node is worth searching only below this. Once an audit has passed, it is a lower bound: each
   * scheme was either pruned at a threshold no lower, or scored. The gap is at least 1e-7, which is
   * far more than the rounding in a score.
   */
  synchronized double threshold() {
    return objective * (1 - search.gap());
  }
}
