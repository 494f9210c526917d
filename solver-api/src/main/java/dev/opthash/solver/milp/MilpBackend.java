package dev.opthash.solver.milp;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Forecast;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Seconds;
import dev.opthash.solver.milp.internal.ColumnSources;
import dev.opthash.solver.milp.internal.GivenList;
import java.util.Optional;

/**
 * The base class for a backend that wraps a MILP library. A subclass only translates a {@link
 * MilpModel} for its library. This class refuses models that are too large, builds the chosen
 * formulation, counts its {@code rows}, {@code variables} and {@code nonzeros} as statistics, and
 * turns values into schemes. In this example, {@code library} stands for your own:
 *
 * <pre>{@code
 * protected StopReason solve(MilpSearch search) {
 *   Result result = library.minimise(search.model(), search.gap(), search.context()::shouldStop);
 *   result.values().ifPresent(search::offer);
 *   search.bound(result.bound());
 *   return result.finished() ? StopReason.COMPLETED : search.context().interruption();
 * }
 * }</pre>
 *
 * <p>Unless the options name a formulation, a problem of more than 8 keys gets {@link
 * Formulation#COLUMNS}. Our own pricing and branching then run the stage. They may call the library
 * many times or never, each time with a list of buckets for the whole problem or for a region of
 * it, and with a part of the time. A bound on a list need not hold for the whole problem. Just
 * report it, and our search works out what it proves. The backend {@code no-library} runs that
 * stage alone, so it shows what a library adds.
 *
 * <p>The statistics {@code libraryCalls} and {@code libraryMillis} count the calls of {@link
 * #solve(MilpSearch)}. If one throws or returns {@link StopReason#FAILED}, the search goes on, and
 * the stage is marked as failed.
 *
 * <p>For a solver that is a program, write the model with {@link MilpModel#writeLp} or {@link
 * MilpModel#writeMps}.
 *
 * <p>The compact model also holds medians and priced bits. A subclass is given such problems once
 * it declares them in {@link #variants}.
 *
 * <p>As for any {@link Backend}, one instance serves concurrent solves.
 *
 * <p>Pass {@link MilpSearch#start} to the library too, and add its own counts through {@link
 * MilpSearch#context}. Pass on its log if your logger takes {@code DEBUG}, and otherwise keep it
 * silent.
 */
public abstract class MilpBackend implements Backend {
  /** For subclasses. */
  protected MilpBackend() {}

  /**
   * Solves {@link MilpSearch#model}, reporting solutions and bounds to the search.
   *
   * @return {@link StopReason#COMPLETED} if the library closed its gap, or else why it stopped
   */
  protected abstract StopReason solve(MilpSearch search);

  /**
   * The most rows of a model that is worth giving to the library. It also limits a list of buckets,
   * to two fifths of this number or to 60,000 columns, whichever is less.
   */
  protected long mostRows() {
    return 150_000;
  }

  /**
   * The largest spread of counts at which the library's bounds are trusted. The spread is the range
   * of the counts divided by the least difference between two of them. For a list of buckets, it is
   * the largest coefficient of a row instead. Above this limit, the library's tolerances could hide
   * a real cost, so its bounds are withheld. A bound that is tiny beside the model's largest cost
   * is withheld too, and a lower value here makes that rule stricter.
   */
  protected double trustedSpread() {
    return 1e6;
  }

  /**
   * The number of keys for which the library usually proves the optimum in ten seconds, in the
   * compact formulation. {@code auto} also ranks libraries by it for lists of buckets. With 0,
   * {@code auto} does not choose this backend.
   */
  protected int keysProvedInTenSeconds() {
    return 0;
  }

  /**
   * In the compact formulation, the time to a proof is forecast to grow as the fifth power of the
   * keys. More than three features count as twice the keys.
   */
  @Override
  public Optional<Forecast> forecast(Problem problem, SolveOptions options) {
    if (keysProvedInTenSeconds() <= 0) {
      return Optional.empty();
    }
    if (formulation(problem, options) == Formulation.COLUMNS) {
      // It may need most of the limit. Of two libraries, the stronger is tried first.
      double seconds = Seconds.of(options.timeLimit()) * (0.5 + 0.5 / keysProvedInTenSeconds());
      return ColumnSources.best(problem).likelyGap(problem, options).stream()
          .mapToObj(gap -> Forecast.certificate(gap, seconds))
          .findFirst();
    }
    double keys = problem.size() * (problem.lambda() < 1 && problem.dimensions() > 3 ? 2.0 : 1);
    return Optional.of(Forecast.certificate(0, 10 * Math.pow(keys / keysProvedInTenSeconds(), 5)));
  }

  @Override
  public Optional<String> refusal(Problem problem, SolveOptions options) {
    return Milp.refusal(problem, formulation(problem, options), mostRows());
  }

  @Override
  public final StopReason solve(Problem problem, SolveContext context) {
    LibraryAccount account = new LibraryAccount(this, context);
    return account.conclude(solve(problem, context, account));
  }

  private StopReason solve(Problem problem, SolveContext context, LibraryAccount account) {
    if (context instanceof GivenList given) {
      return given.solve(new ListSolver(this, context, account));
    }
    Formulation formulation = formulation(problem, context.options());
    if (formulation == Formulation.COLUMNS) {
      return ColumnSources.best(problem)
          .solve(problem, context, new ListSolver(this, context, account));
    }
    MilpSearch.Target target =
        MilpSearch.Target.of(AssignmentModel.of(problem, formulation), context);
    MilpSearch search = new MilpSearch(target, context, trustedSpread());
    MilpModel model = search.model();
    count(context, model.rows(), model.variables(), model.rowStart(model.rows()));
    return context.shouldStop() ? context.interruption() : search.conclude(account.call(search));
  }

  static void count(SolveContext context, int rows, int variables, int nonzeros) {
    context.count("rows", rows);
    context.count("variables", variables);
    context.count("nonzeros", nonzeros);
  }

  /**
   * With no prices to list buckets by, only the compact model can give a bound, so it comes first.
   */
  private Formulation formulation(Problem problem, SolveOptions options) {
    if (options.namedFormulation().isPresent()) {
      return options.formulation();
    }
    boolean compact =
        ColumnSources.prefersCompact(problem)
            || (ColumnSources.priced(problem).isEmpty()
                && Milp.refusal(problem, Formulation.COMPACT, mostRows()).isEmpty());
    return compact ? Formulation.COMPACT : Formulation.COLUMNS;
  }
}
