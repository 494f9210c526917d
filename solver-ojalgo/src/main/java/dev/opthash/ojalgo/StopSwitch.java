package dev.opthash.ojalgo;

import dev.opthash.solver.SolveContext;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Presolvers;
import org.ojalgo.structure.Structure1D.IntIndex;
import org.ojalgo.type.context.NumberContext;

/**
 * Stops ojAlgo from within. An interrupt will not do: ojAlgo searches on a pool of its own, and the
 * interrupted caller returns while the pool works on. Its time limit starts anew for each linear
 * program, and does not cover presolve.
 */
final class StopSwitch {
  private final SolveContext context;
  private final List<Optimisation.Options> issued = new CopyOnWriteArrayList<>();
  private volatile boolean pulled;

  StopSwitch(SolveContext context) {
    this.context = context;
  }

  /** Ends any simplex run at its next iteration, since each reads the limit in its options. */
  void pull() {
    pulled = true;
    issued.forEach(options -> options.iterations_abort = 0);
  }

  boolean isOn() {
    return pulled || context.shouldStop();
  }

  /** Throws {@link CancellationException} if the search should stop. */
  void check() {
    if (isOn()) {
      throw new CancellationException();
    }
  }

  /** Options under which the simplex method obeys this switch. */
  Optimisation.Options newOptions() {
    Optimisation.Options options = new Optimisation.Options();
    options.time_abort = Long.MAX_VALUE;
    options.time_suffice = Long.MAX_VALUE;
    // The dense dual simplex is the fastest of its four here, and the only one that seldom fails.
    options.sparse = false;
    options.linear().dual();
    issued.add(options);
    // A pull before the line above has missed these options.
    check();
    return options;
  }

  /** A model that also checks the switch as each row is scanned, and before a solver is built. */
  ExpressionsBasedModel newModel() {
    Optimisation.Environment environment = Optimisation.newEnvironment();
    // These are ojAlgo's passes over the rows, each at its own place in the order of presolvers.
    checkWithin(environment, Presolvers.ZERO_ONE_TWO, 50);
    checkWithin(environment, Presolvers.INTEGER, 70);
    checkWithin(environment, Presolvers.REDUNDANT_CONSTRAINT, 90);
    environment.addIntegration(new BeforeEachSolver());
    return environment.newModel(newOptions());
  }

  private void checkWithin(
      Optimisation.Environment environment, ExpressionsBasedModel.Presolver pass, int order) {
    environment.removePresolver(pass);
    environment.addPresolver(new AtEachRow(pass, order));
  }

  /** One of ojAlgo's presolvers, which checks the switch before each row. */
  private final class AtEachRow extends ExpressionsBasedModel.Presolver {
    private final ExpressionsBasedModel.Presolver pass;

    AtEachRow(ExpressionsBasedModel.Presolver pass, int order) {
      super(order);
      this.pass = pass;
    }

    @Override
    public boolean simplify(
        Expression row,
        Set<IntIndex> remaining,
        BigDecimal lower,
        BigDecimal upper,
        NumberContext precision) {
      check();
      return pass.simplify(row, remaining, lower, upper, precision);
    }
  }

  /** A solver that declines every model, so that ojAlgo goes on to its own. */
  private final class BeforeEachSolver
      extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
    @Override
    public boolean isCapable(ExpressionsBasedModel model) {
      check();
      return false;
    }

    @Override
    public Optimisation.Solver build(ExpressionsBasedModel model) {
      throw new UnsupportedOperationException();
    }
  }
}
