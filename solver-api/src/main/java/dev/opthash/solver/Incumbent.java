package dev.opthash.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The best scheme of a chain so far, the best lower bound, and the latest hints. Thread-safe.
 *
 * <p>A stage may report a lower bound on any of these:
 *
 * <ul>
 *   <li>B: the objective itself
 *   <li>E: the estimation error
 *   <li>S: the similarity error
 *   <li>P: λ · estimation error + price · bits
 * </ul>
 *
 * <p>Each bound holds for every scheme, so bounds from different stages can be combined. With the
 * highest of each kind, the lower bound on the objective is
 *
 * <pre>max(B, max(λ·E, P) + (1 − λ)·S)</pre>
 *
 * <p>Each stage's bounds are stored separately. If a scheme turns up below one of them, that stage
 * is wrong, and all of its bounds are dropped.
 */
final class Incumbent {
  private final Problem problem;
  private final List<ObjectiveParts> boundsByStage = new ArrayList<>();
  private volatile @Nullable Hints hints;
  private @Nullable Scheme scheme;
  private ObjectiveParts cost = ObjectiveParts.INFINITE;

  /** Starts with no scheme and no bound. */
  Incumbent(Problem problem) {
    this.problem = problem;
  }

  Problem problem() {
    return problem;
  }

  Optional<Hints> hints() {
    return Optional.ofNullable(hints);
  }

  void hint(Hints latest) {
    hints = latest;
  }

  /** Keeps the scheme if it is the best so far, and says whether the objective fell. */
  synchronized boolean offer(Scheme candidate) {
    ObjectiveParts candidateCost = Objective.of(problem, candidate);
    boolean better = candidateCost.objective() < cost.objective();
    // Ties are broken by the assignment, so that the order of threads does not matter.
    if (better
        || (scheme != null
            && candidateCost.objective() == cost.objective()
            && Arrays.compare(candidate.assignment(), scheme.assignment()) < 0)) {
      scheme = candidate;
      cost = candidateCost;
    }
    return better;
  }

  synchronized Optional<Scheme> scheme() {
    return Optional.ofNullable(scheme);
  }

  /** Infinite while there is no scheme. */
  synchronized ObjectiveParts cost() {
    return cost;
  }

  /** Adds a stage with no bounds, and returns its number. */
  synchronized int addStage() {
    boundsByStage.add(ObjectiveParts.ZERO);
    return boundsByStage.size() - 1;
  }

  /** Takes a stage's bounds, and says whether the chain's lower bound rose. */
  synchronized boolean claim(int stage, ObjectiveParts bounds) {
    double before = lowerBound();
    boundsByStage.set(stage, boundsByStage.get(stage).raisedTo(bounds));
    return lowerBound() > before;
  }

  /** Whether the best scheme lies below what the stage called a lower bound. */
  synchronized boolean refutes(int stage) {
    return boundsByStage.get(stage).exceed(cost, Solution.TOLERANCE);
  }

  /** The lower bound from the first so many stages. It is never above the best objective. */
  synchronized double lowerBound(int stages) {
    ObjectiveParts best = ObjectiveParts.ZERO;
    for (int stage = 0; stage < stages; stage++) {
      best = refutes(stage) ? best : best.raisedTo(boundsByStage.get(stage));
    }
    double lambda = problem.lambda();
    double byParts =
        Math.max(lambda * best.estimation(), best.pricedEstimation())
            + (1 - lambda) * best.similarity();
    return Math.min(cost.objective(), Math.max(best.objective(), byParts));
  }

  synchronized double lowerBound() {
    return lowerBound(boundsByStage.size());
  }

  synchronized double gap() {
    return gap(cost.objective(), lowerBound());
  }

  /** (objective − bound) / objective: 0 where they meet, also at 0, and 1 with no scheme. */
  static double gap(double objective, double lowerBound) {
    return objective <= lowerBound ? 0 : 1 - lowerBound / objective;
  }

  boolean isProved() {
    return gap() <= Solution.TOLERANCE;
  }
}
