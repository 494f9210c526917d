package dev.opthash.solver.milp;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.internal.ColumnList;
import dev.opthash.solver.milp.internal.ColumnSource;
import dev.opthash.solver.milp.internal.ForwardingContext;
import dev.opthash.solver.milp.internal.LibraryStatistics;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Gives lists of buckets to a backend's library, each as a model of its own. The library's bound
 * goes back to the {@link ColumnSource} and never to the chain, since it holds only for its list.
 */
final class ListSolver implements ColumnSource.Library {
  /** A library that takes a model of so many rows takes one with this share of them as columns. */
  private static final double COLUMNS_PER_ROW = 0.4;

  private static final int MAX_COLUMNS = 60_000;

  private final MilpBackend backend;
  private final SolveContext context;
  private final LibraryAccount account;
  private int longestList;

  ListSolver(MilpBackend backend, SolveContext context, LibraryAccount account) {
    this.account = account;
    this.backend = backend;
    this.context = context;
    MilpBackend.count(context, 0, 0, 0);
    context.count(LibraryStatistics.MODELS, 0);
    context.count("columns", 0);
  }

  @Override
  public int maxColumns() {
    return (int) Math.min(MAX_COLUMNS, COLUMNS_PER_ROW * (double) backend.mostRows());
  }

  @Override
  public ColumnSource.Answer solve(
      ColumnList list, double seconds, double gap, Consumer<int[]> found, DoubleConsumer bounded) {
    ColumnEncoding encoding = new ColumnEncoding(list);
    MilpModel model = encoding.model();
    context.count(LibraryStatistics.MODELS, 1);
    context.count("columns", Math.max(0, list.columns().size() - longestList));
    longestList = Math.max(longestList, list.columns().size());
    MilpBackend.count(context, model.rows(), model.variables(), model.rowStart(model.rows()));
    DoubleAccumulator bound = new DoubleAccumulator(Math::max, 0);
    MilpSearch.Target target =
        new MilpSearch.Target(
            model,
            Optional.of(encoding.values(list.start())),
            values -> {
              int[] uses = encoding.uses(values);
              if (!list.isSolution(uses)) {
                return Double.POSITIVE_INFINITY;
              }
              found.accept(uses);
              return list.cost(uses) / encoding.objectiveUnit;
            },
            claimed -> {
              bound.accumulate(claimed * encoding.objectiveUnit);
              bounded.accept(bound.get());
            },
            encoding.largestCoefficient(),
            encoding.largestCost());
    Slice slice =
        new Slice(
            context,
            context.options().withGap(gap).withFormulation(Formulation.COLUMNS),
            Math.max(0, context.secondsLeft() - seconds));
    StopReason reason =
        slice.shouldStop()
            ? slice.interruption()
            : account.call(new MilpSearch(target, slice, backend.trustedSpread()));
    return new ColumnSource.Answer(bound.get(), reason);
  }

  /**
   * The stage as the library sees it for one list: with a gap of its own, and some time held back.
   */
  private static final class Slice extends ForwardingContext {
    private final SolveOptions options;
    private final double reserved;

    Slice(SolveContext stage, SolveOptions options, double reserved) {
      super(stage);
      this.options = options;
      this.reserved = reserved;
    }

    @Override
    public SolveOptions options() {
      return options;
    }

    @Override
    public double secondsLeft() {
      return Math.max(0, super.secondsLeft() - reserved);
    }

    @Override
    public boolean shouldStop() {
      return super.shouldStop() || secondsLeft() == 0;
    }

    /** The library's nodes, say, must not be added to those of our own tree. */
    @Override
    public void count(String statistic, long amount) {
      super.count("library." + statistic, amount);
    }

    /** What a library learns from a list is no bound on the problem. */
    @Override
    public void bound(double lowerBound) {}

    @Override
    public void boundErrors(double estimationError, double similarityError) {}
  }
}
