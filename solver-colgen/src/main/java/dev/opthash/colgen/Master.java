package dev.opthash.colgen;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.internal.StopWatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The linear program of one node, on GLOP: cover each kind exactly with at most b columns, under
 * the node's rules. Slack keeps it feasible. The slack's cost caps the duals, which steadies them,
 * so it starts low and rises only while slack is still in use.
 */
final class Master implements AutoCloseable {
  /** Costs are scaled to put the incumbent here, far above GLOP's absolute tolerances. */
  private static final double SCALED_INCUMBENT = 1e4;

  /** One whole unit of slack at this cost rules a node out. */
  private static final double MOST_SLACK_COST = 4 * SCALED_INCUMBENT;

  private final Instance instance;
  private final double scale;
  private final MPSolver solver = requireNonNull(MPSolver.createSolver("GLOP"));
  private final MPObjective objective = solver.objective();
  private final MPConstraint[] kindRows;
  private final MPConstraint bucketRow;
  private final List<Rule> rules;
  private final List<MPConstraint> ruleRows = new ArrayList<>();
  private final Map<Column, MPVariable> columns = new LinkedHashMap<>();

  private final List<MPVariable> slacks = new ArrayList<>();
  private double slackCost;

  Master(Instance instance, List<Rule> rules, double incumbent) {
    this.instance = instance;
    this.rules = rules;
    scale = SCALED_INCUMBENT / incumbent;
    slackCost = SCALED_INCUMBENT / instance.buckets;
    kindRows = new MPConstraint[instance.kinds];
    for (int kind = 0; kind < instance.kinds; kind++) {
      kindRows[kind] = solver.makeConstraint(instance.copies(kind), instance.copies(kind));
      addSlack(kindRows[kind]);
    }
    bucketRow = solver.makeConstraint(Double.NEGATIVE_INFINITY, instance.buckets);
    rules.forEach(this::add);
  }

  private MPVariable variable(double cost) {
    MPVariable variable = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    objective.setCoefficient(variable, cost);
    return variable;
  }

  private void addSlack(MPConstraint row) {
    MPVariable slack = variable(slackCost);
    row.setCoefficient(slack, 1);
    slacks.add(slack);
  }

  /** Makes slack dearer if the last solution used any, and says whether it did. */
  boolean tighten() {
    if (slackCost >= MOST_SLACK_COST
        || slacks.stream().allMatch(slack -> slack.solutionValue() < 1e-7)) {
      return false;
    }
    slackCost = Math.min(MOST_SLACK_COST, 3 * slackCost);
    slacks.forEach(slack -> objective.setCoefficient(slack, slackCost));
    return true;
  }

  private void add(Rule rule) {
    MPConstraint row =
        rule.atLeast()
            ? solver.makeConstraint(rule.limit(), Double.POSITIVE_INFINITY)
            : solver.makeConstraint(Double.NEGATIVE_INFINITY, rule.limit());
    if (rule.atLeast()) {
      addSlack(row);
    }

    ruleRows.add(row);
  }

  /** Returns false for a column that is there already, is forbidden, or is dearer than slack. */
  boolean add(Column column) {
    if (column.keys.length == 0
        || column.cost * scale > MOST_SLACK_COST * (column.keys.length + rules.size())
        || columns.containsKey(column)
        || rules.stream().anyMatch(rule -> rule.forbids() && rule.counts(column))) {
      return false;
    }
    MPVariable variable = variable(column.cost * scale);
    bucketRow.setCoefficient(variable, 1);
    for (int key : column.keys) {
      // The last key of a kind sets the coefficient that stands.
      int kind = instance.kindOf[key];
      kindRows[kind].setCoefficient(variable, key - instance.firstKey[kind] + 1);
    }
    for (int r = 0; r < rules.size(); r++) {
      if (rules.get(r).counts(column)) {
        ruleRows.get(r).setCoefficient(variable, 1);
      }
    }
    columns.put(column, variable);
    return true;
  }

  Set<Column> columns() {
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
        return Optional.of(relaxation());
      }
      if (status == MPSolver.ResultStatus.FEASIBLE || status == MPSolver.ResultStatus.NOT_SOLVED) {
        break;
      }
    }
    return Optional.empty();
  }

  private Relaxation relaxation() {
    Map<Column, Double> support = new LinkedHashMap<>();
    columns.forEach(
        (column, variable) -> {
          double value = variable.solutionValue();
          if (value > 1e-7) {
            support.put(column, value);
          }
        });
    Prices prices =
        new Prices(
            instance,
            duals(List.of(kindRows)),
            bucketRow.dualValue() / scale,
            rules,
            duals(ruleRows));
    return new Relaxation(objective.value() / scale, support, prices);
  }

  private double[] duals(List<MPConstraint> rows) {
    return rows.stream().mapToDouble(row -> row.dualValue() / scale).toArray();
  }

  @Override
  public void close() {
    solver.delete();
  }
}
