package dev.opthash.solver.milp;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Forecast;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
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
 * <p>The compact model also holds medians and priced bits. A subclass is given such problems once
 * it declares them in {@link #variants}.
 *
 * <p>As for any {@link Backend}, one instance serves concurrent solves.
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

  /** The most rows of a model that is worth giving to the library. */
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
   * The keys that the library usually proves in ten seconds. With 0, {@code auto} does not choose
   * this backend.
   */
  protected int keysProvedInTenSeconds() {
    return 0;
  }

  /** Twice the keys take about thirty times as long, and many features are like twice the keys. */
  @Override
  public Optional<Forecast> forecast(Problem problem, SolveOptions options) {
    if (keysProvedInTenSeconds() <= 0) {
      return Optional.empty();
    }
    double keys = problem.size() * (problem.lambda() < 1 && problem.dimensions() > 3 ? 2.0 : 1);
    return Optional.of(Forecast.certificate(0, 10 * Math.pow(keys / keysProvedInTenSeconds(), 5)));
  }

  @Override
  public Optional<String> refusal(Problem problem, SolveOptions options) {
    return Milp.refusal(problem, options.formulation(), mostRows());
  }

  @Override
  public final StopReason solve(Problem problem, SolveContext context) {
    MilpSearch search =
        new MilpSearch(Milp.of(problem, context.options().formulation()), context, trustedSpread());
    MilpModel model = search.model();
    context.count("rows", model.rows());
    context.count("variables", model.variables());
    context.count("nonzeros", model.rowStart(model.rows()));
    return context.shouldStop() ? context.interruption() : search.conclude(solve(search));
  }
}
