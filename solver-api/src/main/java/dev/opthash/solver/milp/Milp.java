package dev.opthash.solver.milp;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.milp.internal.ColumnSources;
import dev.opthash.solver.milp.internal.ProblemStamp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** A problem in one formulation: its model, and the way between schemes and the model's values. */
public final class Milp {
  /** A model of more rows would take gigabytes, and no solver would get anywhere with it. */
  private static final long MAX_ROWS = 5_000_000;

  /** Counts alone may have more, since equal keys share a row. */
  private static final int MAX_KEYS_FOR_COLUMNS = 200_000;

  private final Problem problem;
  private final Model model;
  private final double exportScale;

  private Milp(Problem problem, Model model, double exportScale) {
    this.problem = problem;
    this.model = model;
    this.exportScale = exportScale;
  }

  /**
   * Builds the model. For {@link Formulation#COLUMNS} and more than 10 keys, it first has {@code
   * solver-bounds} search for a scheme and for the keys' prices, which may take half a minute. That
   * model's optimum may be above the problem's, and the first comment of a written file says
   * whether it is.
   *
   * @throws IllegalArgumentException at once, if it would have over 5 million rows, if the problem
   *     has multiplicities, or if the formulation is the paper's and the problem is not
   */
  public static Milp of(Problem problem, Formulation formulation) {
    refusal(problem, formulation, MAX_ROWS)
        .ifPresent(
            reason -> {
              throw new BadArgumentException(reason);
            });
    return new Milp(
        problem,
        formulation == Formulation.COLUMNS
            ? new ListedModel(problem, ColumnSources.listing(problem))
            : AssignmentModel.of(problem, formulation),
        1);
  }

  static Optional<String> refusal(Problem problem, Formulation formulation, long mostRows) {
    if (problem.variants().contains(Variant.MULTIPLICITIES)) {
      return Optional.of("the MILP does not take multiplicities; use dp or bcd instead");
    }
    if (formulation == Formulation.PAPER && !problem.variants().isEmpty()) {
      return Optional.of(
          "the paper's formulation takes neither the median as the centre nor a price on bits; "
              + "use the compact formulation instead");
    }
    if (formulation == Formulation.COLUMNS) {
      return problem.size() <= MAX_KEYS_FOR_COLUMNS
              || (problem.lambda() == 1 && problem.variants().isEmpty())
          ? Optional.empty()
          : Optional.of(
              String.format(
                  Locale.ROOT,
                  "%,d keys are too many for the columns model: the limit is %,d; use dp,bcd"
                      + " instead",
                  problem.size(),
                  MAX_KEYS_FOR_COLUMNS));
    }
    int buckets = Math.min(problem.buckets(), problem.size());
    double rows =
        formulation == Formulation.PAPER
            ? PaperEncoding.rows(problem.size(), buckets)
            : CompactEncoding.rows(problem.size(), buckets);
    if (rows <= (double) Math.min(mostRows, MAX_ROWS)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the %s model of %,d keys and %,d buckets is too large: about %,.0f rows, and the limit"
                + " is %,d; use dp,bcd instead, or the formulation columns",
            formulation.name().toLowerCase(Locale.ROOT),
            problem.size(),
            buckets,
            rows,
            Math.min(mostRows, MAX_ROWS)));
  }

  /** The model. Its numbers are scaled to suit the tolerances of floating-point solvers. */
  public MilpModel model() {
    return model.model();
  }

  /** The factor that turns the model's objective into the problem's. */
  public double objectiveUnit() {
    return model.objectiveUnit();
  }

  /**
   * A feasible value for every variable, at which the model's objective is the scheme's.
   *
   * @throws IllegalArgumentException if the model lists its buckets, and lacks one of the scheme's
   */
  public double[] values(Scheme scheme) {
    return model.values(scheme);
  }

  /**
   * The scheme of a solution: each key goes where its assignment variable is largest, or into the
   * listed bucket that holds it.
   *
   * @throws IllegalArgumentException if the listed buckets that are used do not hold each key once
   */
  public Scheme scheme(double[] values) {
    return model.scheme(values);
  }

  /**
   * Writes CPLEX's LP format, with the objective in the problem's own units. A comment at the top
   * warns if the numbers are too small, too large or too far apart for a solver's tolerances.
   */
  public void writeLp(Appendable out) throws IOException {
    writer(out).lp();
  }

  /** Writes free-format MPS, with the same objective and warning as {@link #writeLp}. */
  public void writeMps(Appendable out) throws IOException {
    writer(out).mps();
  }

  /**
   * The same model, but written with its objective multiplied by a factor.
   *
   * @throws IllegalArgumentException unless the factor is above 0, and leaves every cost finite
   */
  public Milp withExportScale(double factor) {
    // No cost of an assignment model is above 128 of its units.
    double largest =
        IntStream.range(0, model().variables()).mapToDouble(model()::cost).reduce(128, Math::max);
    if (!(factor > 0 && Double.isFinite(factor * objectiveUnit() * largest))) {
      throw new BadArgumentException(
          "the objective's scale must be above 0 and leave every cost finite, unlike " + factor);
    }
    return new Milp(problem, model, factor);
  }

  /**
   * Why another solver may call a wrong scheme optimal for the written model, and what scale would
   * help. Empty if there is no such risk. The files have the same sentences as comments.
   */
  public List<String> exportWarnings() {
    return model.warnings(exportScale);
  }

  private ModelWriter writer(Appendable out) {
    List<String> comments = new ArrayList<>(model.comments());
    comments.add(ProblemStamp.of(problem).toString());
    if (exportScale != 1) {
      comments.add("The objective is the problem's times " + exportScale + ".");
    }
    exportWarnings().forEach(warning -> comments.add("Warning: " + warning));
    return new ModelWriter(model(), exportScale * objectiveUnit(), comments, model::rowName, out);
  }
}
