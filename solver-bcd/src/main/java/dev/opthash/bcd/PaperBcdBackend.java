package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.util.Map;
import java.util.Set;

/**
 * The backend {@code bcd-paper}: Algorithm 1 of Bertsimas and Digalakis, as a baseline. It corrects
 * three slips of the printed algorithm, which docs/method.md lists, and adds nothing.
 */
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
    return Settings.OF_BOTH;
  }

  @Override
  public void checkOptions(SolveOptions options) {
    Settings.of(options);
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    Settings settings = Settings.of(context.options());
    SortedKeys keys = new SortedKeys(problem);
    context.warmStart().ifPresent(warm -> context.offer(warm.assignment()));
    Restarts.Outcome outcome =
        Restarts.run(
            settings.restarts().orElse(1),
            context,
            (restart, random) -> {
              Start start = settings.start().orElse(restart % 2 == 0 ? Start.WARM : Start.RANDOM);
              Partition partition =
                  new Partition(keys, start.assignment(keys, context.warmStart(), random));
              Descent descent = new Descent(partition, random, context::shouldStop);
              boolean ended = descent.run(settings.sweeps(), NEGLIGIBLE);
              context.count("sweeps", descent.sweeps());
              context.offer(keys.toProblem(partition.assignment()));
              return new Restarts.Outcome(
                  partition.assignment(),
                  partition.cost(),
                  ended ? StopReason.COMPLETED : StopReason.WORK_LIMIT);
            });
    return context.shouldStop() ? context.interruption() : outcome.reason();
  }
}
