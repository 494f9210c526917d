package dev.opthash.solver.milp;

import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/**
 * What a {@link MilpBackend} is given to solve, and where it reports, all in the model's units.
 * Thread-safe. A bound that the library's arithmetic cannot support is withheld here, with a note.
 */
public final class MilpSearch {
  /** The relative gap within which a library may take a branch to be no better than its best. */
  private static final double MIN_GAP = Solution.TOLERANCE / 10;

  /**
   * A model, and where its solutions and bounds go.
   *
   * @param offer takes values, and gives the true objective of their scheme in the model's units
   * @param spread the counts' range over their least difference, or the largest coefficient of a
   *     row
   */
  record Target(
      MilpModel model,
      Optional<double[]> start,
      ToDoubleFunction<double[]> offer,
      DoubleConsumer bound,
      double spread,
      double largestCost) {
    /** A whole problem, which reports straight to the stage. */
    static Target of(AssignmentModel milp, SolveContext context) {
      ScaledProblem scaled = milp.scaled();
      return new Target(
          milp.model(),
          context.warmStart().map(milp::values),
          values -> {
            Scheme scheme = milp.scheme(values);
            context.offer(scheme.assignment());
            return scaled.problem.cost(scheme).objective() / scaled.objectiveUnit;
          },
          bound -> context.bound(bound * scaled.objectiveUnit),
          scaled.spread,
          scaled.largestCost);
    }
  }

  private final Target target;
  private final SolveContext context;
  private final double trustedSpread;
  private double incumbent = Double.POSITIVE_INFINITY;
  private double claimed;

  MilpSearch(Target target, SolveContext context, double trustedSpread) {
    this.target = target;
    this.context = context;
    this.trustedSpread = trustedSpread;
    target.start().ifPresent(this::offer);
  }

  /** The model to solve. */
  public MilpModel model() {
    return target.model();
  }

  /** The time left, cancellation, the seed and threads, and notes. */
  public SolveContext context() {
    return context;
  }

  /** The warm start, as a feasible value for every variable. */
  public Optional<double[]> start() {
    return target.start().map(double[]::clone);
  }

  /** The relative gap to give the library, as a share of the incumbent's objective. */
  public double gap() {
    return Math.max(context.options().gap(), MIN_GAP);
  }

  /**
   * Reports a solution: a value for each variable, of which only the binary ones matter.
   *
   * @return the true objective of its scheme, in the model's units
   */
  public synchronized double offer(double[] values) {
    double objective = target.offer().applyAsDouble(values);
    incumbent = Math.min(incumbent, objective);
    return objective;
  }

  /**
   * Reports the library's lower bound on the model's objective. A library prunes branches that are
   * within its gap of the best solution, and may then report that solution's value as its bound. So
   * the bound is lowered by 2 parts in 10⁷, which is twice the least gap that a library is given.
   * That is still close enough for a proof.
   */
  public synchronized void bound(double libraryBound) {
    double lowerBound = libraryBound * (1 - 2 * MIN_GAP);
    if (Double.isFinite(lowerBound) && lowerBound > claimed) {
      claimed = lowerBound;
      if (doubt().isEmpty()) {
        target.bound().accept(lowerBound);
      }
    }
  }

  /** Solvers take numbers within their tolerances for equal, and then prune the wrong branches. */
  private Optional<String> doubt() {
    if (target.spread() > trustedSpread) {
      return Optional.of(
          String.format(
              Locale.ROOT, "the counts span %.0e times their least difference", target.spread()));
    }
    if (target.largestCost() > claimed * Math.sqrt(trustedSpread)) {
      return Optional.of("the bound is tiny beside the model's largest cost");
    }
    return Optional.empty();
  }

  /** Explains a search that ended without the proof that the library believes it has. */
  synchronized StopReason conclude(StopReason reason) {
    boolean proved =
        incumbent == 0 || (doubt().isEmpty() && claimed >= incumbent * (1 - Solution.TOLERANCE));
    if (proved || (reason != StopReason.COMPLETED && target.spread() <= trustedSpread)) {
      return reason;
    }
    if (doubt().isEmpty()
        && claimed >= incumbent * (1 - gap() - Solution.TOLERANCE)
        && context.options().gap() > 0) {
      return StopReason.GAP_LIMIT;
    }
    context.note(
        "not proved, as the library's arithmetic cannot be trusted here: "
            + doubt().orElse("its tolerances leave a gap"));
    return reason;
  }
}
