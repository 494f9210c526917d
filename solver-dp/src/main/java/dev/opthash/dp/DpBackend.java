package dev.opthash.dp;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Cuts the sorted counts into ranges. Exact k-median gives a partition and a lower bound, since a
 * median never costs more than a mean; the ranges are then improved on the true cost. Features are
 * ignored, so below λ = 1 the result is only a start.
 */
public final class DpBackend implements Backend {
  private static final int FEW_LEVELS = 20_000;

  /** For {@link java.util.ServiceLoader}. */
  public DpBackend() {}

  @Override
  public String name() {
    return "dp";
  }

  @Override
  public String description() {
    return "SMAWK dynamic programming on counts; any size";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.LOWER_BOUND);
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    Levels levels = Levels.of(problem);
    if (levels.size() <= problem.buckets()) {
      context.offer(levels.assignment(problem, IntStream.rangeClosed(0, levels.size()).toArray()));
      return StopReason.COMPLETED;
    }
    // With few levels it takes milliseconds, and is worth having however short the limit.
    KMedian.Result median =
        new KMedian(levels, () -> levels.size() > FEW_LEVELS && context.shouldStop())
            .solve(problem.buckets());
    context.boundErrors(median.lowerBound(), 0);
    int[] cuts =
        new MeanRanges(levels, context::shouldStop).improve(median.cuts(), problem.buckets());
    context.offer(levels.assignment(problem, cuts));
    return context.shouldStop() ? context.interruption() : StopReason.COMPLETED;
  }
}
