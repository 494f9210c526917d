package dev.opthash.solver.internal.chain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The best scheme of a chain so far, and the best lower bound. Thread-safe.
 *
 * <p>Stages may bound the objective itself (B), its two errors (E and S), or λ · estimation + price
 * · bits (P). No scheme has any part below its bound, so with the highest of each over all stages,
 * the lower bound is
 *
 * <pre>max(B, max(λ·E, P) + (1 − λ)·S)</pre>
 *
 * <p>Each stage's bounds are kept apart. If a scheme turns up below one of them, that stage is
 * wrong, and all of its bounds are left out.
 *
 * @param <S> the type of a scheme
 */
public final class Incumbent<S> {
  private final double lambda;
  private final double tolerance;
  private final Function<S, Errors> objective;
  private final Comparator<S> tieBreak;
  private final List<Errors> boundsByStage = new ArrayList<>();
  private @Nullable S scheme;
  private Errors cost = Errors.INFINITE;

  /**
   * Starts with no scheme and no bound.
   *
   * @param tolerance the relative gap within which a bound proves a scheme
   * @param tieBreak orders schemes of equal cost, so that the order of threads does not matter
   */
  public Incumbent(
      double lambda, double tolerance, Function<S, Errors> objective, Comparator<S> tieBreak) {
    this.lambda = lambda;
    this.tolerance = tolerance;
    this.objective = objective;
    this.tieBreak = tieBreak;
  }

  /** Keeps the scheme if it is the best so far, and says whether the objective fell. */
  public synchronized boolean offer(S candidate) {
    Errors candidateCost = objective.apply(candidate);
    boolean better = candidateCost.objective() < cost.objective();
    if (better
        || (scheme != null
            && candidateCost.objective() == cost.objective()
            && tieBreak.compare(candidate, scheme) < 0)) {
      scheme = candidate;
      cost = candidateCost;
    }
    return better;
  }

  public synchronized Optional<S> scheme() {
    return Optional.ofNullable(scheme);
  }

  /** Infinite while there is no scheme. */
  public synchronized Errors cost() {
    return cost;
  }

  /** Makes room for one more stage's bounds, and returns its number. */
  synchronized int addStage() {
    boundsByStage.add(Errors.ZERO);
    return boundsByStage.size() - 1;
  }

  /** Takes a stage's bounds, and says whether the chain's lower bound rose. */
  synchronized boolean claim(int stage, Errors bounds) {
    double before = lowerBound();
    boundsByStage.set(stage, boundsByStage.get(stage).raisedTo(bounds));
    return lowerBound() > before;
  }

  /** Whether the best scheme lies below what the stage called a lower bound. */
  synchronized boolean refutes(int stage) {
    return boundsByStage.get(stage).exceed(cost, tolerance);
  }

  /** The lower bound from the first so many stages. It is never above the best objective. */
  synchronized double lowerBound(int stages) {
    Errors best = Errors.ZERO;
    for (int stage = 0; stage < stages; stage++) {
      best = refutes(stage) ? best : best.raisedTo(boundsByStage.get(stage));
    }
    double byParts =
        Math.max(lambda * best.estimation(), best.pricedEstimation())
            + (1 - lambda) * best.similarity();
    return Math.min(cost.objective(), Math.max(best.objective(), byParts));
  }

  public synchronized double lowerBound() {
    return lowerBound(boundsByStage.size());
  }

  synchronized double gap() {
    return gap(cost.objective(), lowerBound());
  }

  /** (objective − bound) / objective: 0 where they meet, also at 0, and 1 with no scheme. */
  public static double gap(double objective, double lowerBound) {
    return objective <= lowerBound ? 0 : 1 - lowerBound / objective;
  }

  boolean isProved() {
    return gap() <= tolerance;
  }
}
