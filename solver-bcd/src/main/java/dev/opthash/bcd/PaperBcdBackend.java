package dev.opthash.bcd;

import dev.opthash.bounds.internal.keys.SortedKeys;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The paper's Algorithm 1 with its slips mended and nothing added, for comparison. */
public final class PaperBcdBackend implements Backend {
  /** The paper's ε, as a share of the objective. */
  private static final double NEGLIGIBLE = 1e-7;

  /** For {@link java.util.ServiceLoader}. */
  public PaperBcdBackend() {}

  @Override
  public String name() {
    return "bcd-paper";
  }

  @Override
  public String description() {
    return "the paper's Algorithm 1: single moves from one start";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.WARM_START, Capability.SEED);
  }

  @Override
  public Map<String, String> parameters() {
    return Settings.DESCRIPTIONS;
  }

  @Override
  public void checkOptions(SolveOptions options) {
    Settings.of(options, List.of(Start.RANDOM), 1);
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    Settings settings = Settings.of(context.options(), List.of(Start.WARM, Start.RANDOM), 1);
    boolean converged =
        Restarts.run(
                new SortedKeys(problem),
                settings,
                context,
                (partition, random) -> {
                  Descent descent = new Descent(partition, random, context::shouldStop);
                  boolean ended = descent.run(settings.sweeps(), NEGLIGIBLE);
                  context.count("sweeps", descent.sweeps());
                  return ended;
                })
            .converged();
    return Restarts.reason(context, converged);
  }
}
