package dev.opthash.colgen;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.bounds.internal.pricing.Duals;
import dev.opthash.bounds.internal.tree.Weights;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.internal.StopWatcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The restricted master of one node, on GLOP: the model of {@link Duals}, with y(S) free to be a
 * fraction, over the columns that have been found.
 *
 * <pre>
 * minimise   Σ cost(S) · y(S) + Σ (π₀(k) + δ(k)) · u(k) − Σ (π₀(k) − δ(k)) · o(k)
 * such that  Σ a(k, S) · y(S) + u(k) − o(k) = n(k)    for each class k
 *            Σ y(S) ≤ b,   the node's cardinality rows,   y, u, o ≥ 0
 * </pre>
 *
 * <p>The artificial variables u and o keep it feasible, and they confine each price to π₀ ± δ. That
 * is the box step of Marsten, Hogan and Blankenship (1975): the model is very degenerate, and free
 * duals would swing from one extreme to another. Once no artificial variable is in use, the box
 * changes nothing.
 */
final class Master implements AutoCloseable {
  /** Costs are scaled to put the best scheme here, far above GLOP's absolute tolerances. */
  private static final double SCALED_COST = 1e4;

  /** One whole key or bucket that is missing, at this cost, rules a node out. */
  private static final double DEAREST = 4 * SCALED_COST;

  private static final double NOTHING = 1e-7;

  private final KeyClasses keys;
  private final double scale;
  private final MPSolver solver = requireNonNull(MPSolver.createSolver("GLOP"));
  private final MPObjective objective = solver.objective();

  /** Each is divided by its n(k), so that all are of one scale. */
  private final MPConstraint[] classRows;

  private final MPVariable[] under;
  private final MPVariable[] over;
  private final MPConstraint bucketRow;
  private final List<CardinalityRow> rows;
  private final List<MPConstraint> cardinalityRows = new ArrayList<>();
  private final List<MPVariable> shortfalls = new ArrayList<>();
  private final Map<Bucket, MPVariable> columns = new LinkedHashMap<>();

  /** An empty master for a best scheme of this cost. Call {@link #confine} before solving it. */
  Master(KeyClasses keys, List<CardinalityRow> rows, double cost) {
    this.keys = keys;
    this.rows = rows;
    scale = SCALED_COST / cost;
    classRows = new MPConstraint[keys.size];
    under = new MPVariable[keys.size];
    over = new MPVariable[keys.size];
    for (int member = 0; member < keys.size; member++) {
      classRows[member] = solver.makeConstraint(1, 1);
      under[member] = variable(classRows[member], 1);
      over[member] = variable(classRows[member], -1);
    }
    bucketRow = solver.makeConstraint(Double.NEGATIVE_INFINITY, keys.buckets);
    for (CardinalityRow row : rows) {
      if (row.atLeast()) {
        cardinalityRows.add(solver.makeConstraint(row.limit(), Double.POSITIVE_INFINITY));
        MPVariable shortfall = variable(cardinalityRows.get(cardinalityRows.size() - 1), 1);
        objective.setCoefficient(shortfall, DEAREST);
        shortfalls.add(shortfall);
      } else {
        cardinalityRows.add(solver.makeConstraint(Double.NEGATIVE_INFINITY, row.limit()));
      }
    }
  }

  private MPVariable variable(MPConstraint row, double coefficient) {
    MPVariable variable = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    row.setCoefficient(variable, coefficient);
    return variable;
  }

  /** Confines each price to a radius around a centre, and says whether the box could be wider. */
  boolean confine(double[] centre, double[] radii) {
    boolean confined = false;
    for (int member = 0; member < keys.size; member++) {
      double middle = Math.max(-DEAREST, Math.min(DEAREST, centre[member] * scale));
      double highest = Math.min(DEAREST, middle + radii[member] * scale);
      double lowest = Math.max(-DEAREST, middle - radii[member] * scale);
      objective.setCoefficient(under[member], highest * keys.copies[member]);
      objective.setCoefficient(over[member], -lowest * keys.copies[member]);
      confined |= highest < DEAREST || lowest > -DEAREST;
    }
    return confined;
  }

  /** False for a column that is there already, is forbidden, or is dearer than leaving it out. */
  boolean add(Bucket column) {
    if (column.size == 0
        || column.cost * scale > DEAREST * ((double) column.size + rows.size())
        || columns.containsKey(column)
        || rows.stream().anyMatch(row -> row.forbids() && row.counts(column))) {
      return false;
    }
    MPVariable variable = variable(bucketRow, 1);
    objective.setCoefficient(variable, column.cost * scale);
    for (int at = 0; at < column.classes.length; at++) {
      int member = column.classes[at];
      classRows[member].setCoefficient(variable, (double) column.copies[at] / keys.copies[member]);
    }
    for (int r = 0; r < rows.size(); r++) {
      if (rows.get(r).counts(column)) {
        cardinalityRows.get(r).setCoefficient(variable, 1);
      }
    }
    columns.put(column, variable);
    return true;
  }

  Set<Bucket> columns() {
    return columns.keySet();
  }

  /** Empty if it was told to stop, or if GLOP could not solve it. */
  Optional<Relaxation> solve(SolveContext context) {
    solver.setTimeLimit((long) Math.ceil(1000 * context.secondsLeft()) + 1);
    // Without presolve and scaling it starts from its last basis. With them it is more robust.
    for (String settings :
        List.of(
            "use_preprocessing:false use_scaling:false",
            "use_preprocessing:true use_scaling:true")) {
      solver.setSolverSpecificParametersAsString(settings + " change_status_to_imprecise:false");
      MPSolver.ResultStatus status;
      try (StopWatcher unused = new StopWatcher(context::shouldStop, solver::interruptSolve)) {
        status = solver.solve();
      }
      if (status == MPSolver.ResultStatus.OPTIMAL) {
        context.count("simplexIterations", solver.iterations());
        return Optional.of(relaxation());
      }
      if (status == MPSolver.ResultStatus.FEASIBLE || status == MPSolver.ResultStatus.NOT_SOLVED) {
        break;
      }
    }
    return Optional.empty();
  }

  private Relaxation relaxation() {
    Map<Bucket, Double> weights = new LinkedHashMap<>();
    columns.forEach((column, variable) -> weights.put(column, variable.solutionValue()));
    double[] prices = new double[keys.size];
    Arrays.setAll(prices, member -> classRows[member].dualValue() / scale / keys.copies[member]);
    double[] rowDuals =
        cardinalityRows.stream().mapToDouble(row -> row.dualValue() / scale).toArray();
    return new Relaxation(
        Weights.above(NOTHING, weights),
        new Duals(keys, prices, rows, rowDuals),
        Math.min(0, bucketRow.dualValue() / scale),
        Stream.of(List.of(under), List.of(over), shortfalls)
            .flatMap(List::stream)
            .anyMatch(variable -> variable.solutionValue() > NOTHING));
  }

  @Override
  public void close() {
    solver.delete();
  }
}
