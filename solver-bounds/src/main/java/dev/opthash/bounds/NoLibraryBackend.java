package dev.opthash.bounds;

import dev.opthash.bounds.internal.columns.PricedColumns;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Forecast;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Seconds;
import dev.opthash.solver.milp.internal.ColumnList;
import dev.opthash.solver.milp.internal.ColumnSource;
import dev.opthash.solver.milp.internal.ColumnSources;
import dev.opthash.solver.milp.internal.LibraryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * The control for the MILP backends: their stage on the formulation {@code columns}, with no
 * library behind it. What it achieves is the work of our own pricing and branching.
 */
public final class NoLibraryBackend implements Backend {
  /**
   * In the experiment {@code libraries}, HiGHS, SCIP and CP-SAT beat this backend on the largest
   * problem, and ojAlgo never does. So {@code auto} tries it between them: {@code MilpBackend}
   * forecasts 0.542 of the limit for CP-SAT, and 0.55 for ojAlgo.
   */
  private static final double SHARE_OF_LIMIT = 0.545;

  /** It takes no column, so {@link PricedColumns} builds no list for it. */
  private static final class NoLibrary implements ColumnSource.Library {
    @Override
    public int maxColumns() {
      return 0;
    }

    @Override
    public ColumnSource.Answer solve(
        ColumnList list,
        double seconds,
        double gap,
        Consumer<int[]> found,
        DoubleConsumer bounded) {
      throw new IllegalStateException("a list was built for no library");
    }
  }

  /** For {@link java.util.ServiceLoader}. */
  public NoLibraryBackend() {}

  @Override
  public String name() {
    return "no-library";
  }

  @Override
  public String description() {
    return "the control: a MILP backend's stage on columns with no library, in pure Java";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.WARM_START,
        Capability.LOWER_BOUND,
        Capability.PROOF,
        Capability.GAP,
        Capability.THREADS,
        Capability.PROGRESS);
  }

  /** It expects the gap of a MILP backend's stage, and differs from those only in its seconds. */
  @Override
  public Optional<Forecast> forecast(Problem problem, SolveOptions options) {
    if (ColumnSources.prefersCompact(problem)) {
      return Optional.empty();
    }
    double seconds = SHARE_OF_LIMIT * Seconds.of(options.timeLimit());
    return new PricedColumns()
        .likelyGap(problem, options).stream()
            .mapToObj(gap -> Forecast.certificate(gap, seconds))
            .findFirst();
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    context.count(LibraryStatistics.CALLS, 0);
    context.count(LibraryStatistics.MILLIS, 0);
    return new PricedColumns().solve(problem, context, new NoLibrary());
  }
}
