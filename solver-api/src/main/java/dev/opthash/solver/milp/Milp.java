package dev.opthash.solver.milp;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A problem in one formulation: its model, and the way between schemes and the model's values. */
public final class Milp {
  /** A model of more rows would take gigabytes, and no solver would get anywhere with it. */
  private static final long MOST_ROWS = 5_000_000;

  private final ScaledProblem scaled;
  private final Encoding encoding;

  private final double exportScale;

  private Milp(ScaledProblem scaled, Encoding encoding, double exportScale) {
    this.exportScale = exportScale;
    this.scaled = scaled;
    this.encoding = encoding;
  }

  /**
   * Builds the model.
   *
   * @throws IllegalArgumentException at once, if it would have over 5 million rows, if the problem
   *     has multiplicities, or if the formulation is the paper's and the problem is not
   */
  public static Milp of(Problem problem, Formulation formulation) {
    refusal(problem, formulation, MOST_ROWS)
        .ifPresent(
            reason -> {
              throw new BadArgumentException(reason);
            });
    ScaledProblem scaled = new ScaledProblem(problem);
    return new Milp(
        scaled,
        formulation == Formulation.PAPER ? new PaperEncoding(scaled) : new CompactEncoding(scaled),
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
    int buckets = Math.min(problem.buckets(), problem.size());
    double rows =
        formulation == Formulation.PAPER
            ? PaperEncoding.rows(problem.size(), buckets)
            : CompactEncoding.rows(problem.size(), buckets);
    if (rows <= (double) Math.min(mostRows, MOST_ROWS)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the %s model of %,d keys and %,d buckets is too large: about %,.0f rows, and the limit"
                + " is %,d; use dp,bcd instead",
            formulation.name().toLowerCase(Locale.ROOT),
            problem.size(),
            buckets,
            rows,
            Math.min(mostRows, MOST_ROWS)));
  }

  /** The model, in units that keep its numbers tame. */
  public MilpModel model() {
    return encoding.model();
  }

  /** The problem's objective for one unit of the model's. */
  public double objectiveUnit() {
    return scaled.objectiveUnit;
  }

  /** A feasible value for every variable, at which the model's objective is the scheme's. */
  public double[] values(Scheme scheme) {
    return encoding.values(scaled.problem.scheme(scheme.assignment()).assignment());
  }

  /** The scheme of a solution: each key goes where its assignment variable is largest. */
  public Scheme scheme(double[] values) {
    int[] assignment = new int[scaled.keys];
    for (int key = 0; key < scaled.keys; key++) {
      for (int bucket = 1; bucket < scaled.buckets; bucket++) {
        int variable = encoding.z(key, bucket);
        if (variable != ModelBuilder.ABSENT
            && values[variable] > values[encoding.z(key, assignment[key])]) {
          assignment[key] = bucket;
        }
      }
    }
    return scaled.problem.scheme(assignment);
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
    // No cost is above 128 of the model's units.
    if (!(factor > 0 && Double.isFinite(factor * objectiveUnit() * 128))) {
      throw new BadArgumentException(
          "the objective's scale must be above 0 and leave every cost finite, unlike " + factor);
    }
    return new Milp(scaled, encoding, factor);
  }

  /**
   * Why another solver may call a wrong scheme optimal for the written model, and what scale would
   * help. Empty if its numbers are tame. The files have the same sentences as comments.
   */
  public List<String> exportWarnings() {
    return ExportWarnings.of(scaled, exportScale);
  }

  private ModelWriter writer(Appendable out) {
    return new ModelWriter(this, exportScale, exportWarnings(), out);
  }

  ScaledProblem scaled() {
    return scaled;
  }
}
