package dev.opthash.bcd;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.util.Map;
import java.util.Set;

/** Block coordinate descent from several starts. */
public final class BcdBackend implements Backend {
  /** For {@link ServiceLoader}. */
  public BcdBackend() {}

  @Override
  public String name() {
    return "bcd";
  }

  @Override
  public String description() {
    return "block coordinate descent; any size";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.WARM_START, Capability.THREADS, Capability.SEED, Capability.PROGRESS);
  }

  @Override
  public Map<String, String> parameters() {
    return Settings.DESCRIPTIONS;
  }

  @Override
  public void checkOptions(SolveOptions options) {
    Settings.of(options, true, 1);
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    Settings settings = Settings.of(context.options(), context.warmStart().isPresent(), 4);
    return Restarts.run(
        new Keys(problem),
        settings,
        context,
        (partition, random) ->
            new Descent(partition, random, context::shouldStop).run(settings.sweeps()));
  }
}
