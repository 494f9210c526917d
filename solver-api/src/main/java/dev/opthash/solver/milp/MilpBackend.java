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
 * A backend that only translates the neutral model for its library. This class refuses models that
 * are too large, builds the chosen formulation, counts its {@code rows}, {@code variables} and
 * {@code nonzeros} as statistics, and turns values into schemes. With {@code library} standing for
 * yours:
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
 * it, and with a part of the time. What its bound on a list means for the problem is worked out for
 * it. The backend {@code no-library} runs that stage alone, so it shows what a library adds.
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
   * The most rows of a model that is worth giving to the library. A list of buckets has two fifths
   * as many columns at most, and never more than 60,000.
   */
  protected long mostRows() {
    return 150_000;
  }

  /**
   * How many times their least difference the counts may span before the library's bounds are no
   * longer believed. A bound that is tiny beside the model's costs is doubted too, the more the
   * lower this is.
   */
  protected double trustedSpread() {
    return 1e6;
  }

  /**
   * The keys that the library usually proves in ten seconds, in the compact formulation. That also
   * ranks libraries for lists of buckets. With 0, {@code auto} does not choose this backend.
   */
  protected int keysProvedInTenSeconds() {
    return 0;
  }

  /**
   * In the compact formulation, twice the keys take about thirty times as long, and many features
   * are like twice the keys.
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
