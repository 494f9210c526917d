package dev.opthash.bounds;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.RootBound;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.Duals;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Forecast;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Seconds;
import java.util.Optional;
import java.util.Set;

/**
 * The backend {@code bound}. It proves a lower bound by dual ascent on the set-partitioning model,
 * which {@link Duals} states. The bound rises for as long as the backend runs, up to the optimum of
 * the model's linear relaxation. Up to a million classes times buckets, the backend also rounds
 * that relaxation to a scheme, which may improve on the incumbent.
 */
public final class BoundBackend implements Backend {

  /**
   * The ascent ends when it could only close this share of the gap, which would hardly show in the
   * printed gap.
   */
  private static final double PRECISION = 2e-3;

  /**
   * The forecast for {@code auto}. The experiment {@code gaps} leaves gaps of about this size with
   * two features.
   */
  private static final double TYPICAL_GAP = 0.01;

  /** For {@link java.util.ServiceLoader}. */
  public BoundBackend() {}

  @Override
  public String name() {
    return "bound";
  }

  @Override
  public String description() {
    return "certifies a scheme by dual ascent, for as long as it is given; any size";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.WARM_START,
        Capability.LOWER_BOUND,
        Capability.GAP,
        Capability.THREADS,
        Capability.PROGRESS);
  }

  /** Nothing where even the first few climbs would not fit into the limit. */
  @Override
  public Optional<Forecast> forecast(Problem problem, SolveOptions options) {
    double seconds = Seconds.of(options.timeLimit());
    int max = RootBound.maxClasses(problem, options);
    return KeyClasses.hasAtMost(problem, max)
        ? Optional.of(Forecast.certificate(TYPICAL_GAP, seconds))
        : Optional.empty();
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    try (BoundSearch search = BoundSearch.open(problem, context)) {
      StopReason reason = new RootBound(search).run(PRECISION, 1);
      search.pricing().report(context);
      return reason;
    }
  }
}
