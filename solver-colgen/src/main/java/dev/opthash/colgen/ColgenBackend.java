package dev.opthash.colgen;

import dev.opthash.natives.internal.OrToolsLibrary;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Branch-and-price on the set-partitioning model, in which a column is a possible bucket. */
public final class ColgenBackend implements Backend {
  /** Pricing keeps tables of all pairs of keys. */
  private static final int MOST_KEYS = 2_000;

  /** For {@link java.util.ServiceLoader}. */
  public ColgenBackend() {}

  @Override
  public String name() {
    return "colgen";
  }

  @Override
  public String description() {
    return "branch-and-price, the strongest exact backend; up to 2,000 keys";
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

  @Override
  public void load() {
    OrToolsLibrary.load();
  }

  @Override
  public Optional<String> refusal(Problem problem, SolveOptions options) {
    return problem.size() <= MOST_KEYS
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%,d keys are too many: the limit is %,d; use dp,bcd instead",
                problem.size(),
                MOST_KEYS));
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    Instance instance = new Instance(problem, context::shouldStop);
    Incumbent incumbent = new Incumbent(instance, context);
    try (Pricing pricing = new Pricing(instance, context)) {
      if (context.shouldStop()) {
        // The set-up may have been cut short, and then no bound from it would hold.
        return context.interruption();
      }
      return new Tree(instance, incumbent, pricing, context).search();
    }
  }
}
