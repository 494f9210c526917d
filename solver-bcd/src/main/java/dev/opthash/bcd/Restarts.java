package dev.opthash.bcd;

import static java.util.Objects.requireNonNull;

import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Runs several independent searches on the available threads, and returns the best. Each search has
 * its own seed, so the result does not depend on the number of threads.
 */
final class Restarts {
  /** One search, which offers its own schemes. */
  interface Run {
    Outcome from(int restart, SplittableRandom random);
  }

  /** An assignment of the sorted keys, and why its search ended. */
  @SuppressWarnings("ArrayRecordComponent")
  record Outcome(int[] assignment, double cost, StopReason reason) {
    /** The cheaper assignment, with the reason of any search that did not run to its end. */
    private Outcome better(Outcome other) {
      boolean first =
          cost < other.cost
              || (cost == other.cost && Arrays.compare(assignment, other.assignment) < 0);
      Outcome best = first ? this : other;
      return new Outcome(
          best.assignment, best.cost, reason == StopReason.COMPLETED ? other.reason : reason);
    }
  }

  private Restarts() {}

  static Outcome run(int restarts, SolveContext context, Run run) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Outcome> best =
        new AtomicReference<>(
            new Outcome(new int[0], Double.POSITIVE_INFINITY, StopReason.COMPLETED));
    int threads = Math.min(restarts, context.options().threads());
    try (Workers workers = new Workers("opthash-bcd-restart", threads)) {
      workers.run(
          threads,
          (worker, task) -> {
            for (int restart = next.getAndIncrement();
                restart < restarts && (restart == 0 || !context.shouldStop());
                restart = next.getAndIncrement()) {
              context.count("restarts", 1);
              long seed = 31_337 * context.options().seed() + restart;
              best.accumulateAndGet(
                  run.from(restart, new SplittableRandom(seed).split()), Outcome::better);
            }
          });
    }
    return requireNonNull(best.get());
  }
}
