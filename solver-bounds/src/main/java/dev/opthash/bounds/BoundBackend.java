package dev.opthash.bounds;

import dev.opthash.bounds.internal.ascent.BestScheme;
import dev.opthash.bounds.internal.ascent.RootBound;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.keys.SortedKeys;
import dev.opthash.bounds.internal.pricing.Duals;
import dev.opthash.bounds.internal.pricing.Pricing;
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
 * Certifies the chain's best scheme by dual ascent on the set-partitioning model, which {@link
 * Duals} states. It reports a higher bound for as long as it runs, up to that of the model's linear
 * relaxation. It also rounds that relaxation, which on large problems often betters the scheme.
 */
public final class BoundBackend implements Backend {
  /** It ends when it could only gain this share of the gap. */
  private static final double PRECISION = 2e-3;

  // What auto may expect of it.
  private static final double USUAL_GAP = 0.01;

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
    int most = RootBound.maxClasses(problem, options);
    return problem.size() <= most || KeyClasses.count(problem, most) <= most
        ? Optional.of(Forecast.certificate(USUAL_GAP, seconds))
        : Optional.empty();
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    KeyClasses keys = new KeyClasses(new SortedKeys(problem));
    context.count("classes", keys.size);
    BestScheme best = new BestScheme(keys, context);
    try (Pricing pricing =
        new Pricing(keys, best.cost(), context.options().threads(), context::shouldStop)) {
      StopReason reason = new RootBound(keys, best, pricing, context).run(PRECISION, 1);
      pricing.report(context);
      return reason;
    }
  }
}
