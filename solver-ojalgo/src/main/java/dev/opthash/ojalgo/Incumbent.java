package dev.opthash.ojalgo;

import dev.opthash.solver.milp.MilpSearch;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;

/** The best objective known, from the warm start or the search. */
final class Incumbent {
  private final MilpSearch search;
  private double objective;

  Incumbent(MilpSearch search, double cutoff) {
    this.search = search;
    objective = cutoff;
  }

  void offer(Optimisation.Result result) {
    offer(
        IntStream.range(0, search.model().variables()).mapToDouble(result::doubleValue).toArray());
  }

  synchronized void offer(double[] values) {
    objective = Math.min(objective, search.offer(values));
  }

  /** A node is worth searching only below this. */
  synchronized double threshold() {
    return objective * (1 - search.gap());
  }
}
