package dev.opthash.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best scheme and the bounds claimed so far in one chain. Thread-safe. */
final class Incumbent {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Problem problem;
  private @Nullable Scheme scheme;
  private Cost cost = new Cost(NONE, NONE, NONE);

  /** Claims are kept apart by stage, since a later scheme may show one stage to be wrong. */
  private final List<Claims> claims = new ArrayList<>();

  /** The best bounds that one stage has claimed. */
  static final class Claims {
    double objective;
    double estimationError;
    double similarityError;
  }

  Incumbent(Problem problem) {
    this.problem = problem;
  }

  /** Keeps the scheme if it is the best so far, and says whether it was. */
  synchronized boolean offer(Scheme candidate) {
    Cost candidateCost = problem.cost(candidate);
    boolean better = candidateCost.objective() < cost.objective();
    // Ties are settled by the schemes themselves, so that the order of threads does not matter.
    if (better
        || (scheme != null
            && candidateCost.objective() == cost.objective()
            && Arrays.compare(candidate.assignment(), scheme.assignment()) < 0)) {
      scheme = candidate;
      cost = candidateCost;
    }
    return better;
  }

  synchronized Claims newClaims() {
    Claims added = new Claims();
    claims.add(added);
    return added;
  }

  synchronized @Nullable Scheme scheme() {
    return scheme;
  }

  synchronized Cost cost() {
    return cost;
  }

  /** Whether a known scheme lies below what the stage called a lower bound. */
  synchronized boolean refutes(Claims stage) {
    double slack = 1 + Solution.TOLERANCE;
    return stage.objective > cost.objective() * slack
        || stage.estimationError > cost.estimationError() * slack
        || stage.similarityError > cost.similarityError() * slack;
  }

  /** The best bound that the first {@code stages} stages support. */
  synchronized double lowerBound(int stages) {
    double whole = 0;
    double estimation = 0;
    double similarity = 0;
    for (Claims stage : claims.subList(0, stages)) {
      if (!refutes(stage)) {
        whole = Math.max(whole, stage.objective);
        estimation = Math.max(estimation, stage.estimationError);
        similarity = Math.max(similarity, stage.similarityError);
      }
    }
    double byParts = problem.lambda() * estimation + (1 - problem.lambda()) * similarity;
    return Math.min(cost.objective(), Math.max(whole, byParts));
  }

  synchronized double lowerBound() {
    return lowerBound(claims.size());
  }

  synchronized double gap() {
    return Solution.gap(cost.objective(), lowerBound());
  }
}
