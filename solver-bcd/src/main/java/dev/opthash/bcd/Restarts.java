package dev.opthash.bcd;

import static java.util.Objects.requireNonNull;

import dev.opthash.bounds.internal.keys.Partition;
import dev.opthash.bounds.internal.keys.SortedKeys;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Independent searches shared among threads. Each has its own seed, so threads change nothing. */
final class Restarts {
  interface Search {
    /** Improves the partition, and says whether it ended within the limit on sweeps. */
    boolean run(Partition partition, SplittableRandom random);
  }

  /**
   * @param converged whether every search ended within the limit on sweeps
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Outcome(int[] assignment, double cost, int restart, boolean converged) {
    private Outcome better(Outcome other) {
      Outcome best =
          cost < other.cost || (cost == other.cost && restart < other.restart) ? this : other;
      return new Outcome(best.assignment, best.cost, best.restart, converged && other.converged);
    }
  }

  private Restarts() {}

  static Outcome run(SortedKeys keys, Settings settings, SolveContext context, Search search) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Outcome> best =
        new AtomicReference<>(new Outcome(new int[0], Double.POSITIVE_INFINITY, 0, true));
    Runnable worker =
        () -> {
          for (int restart = next.getAndIncrement();
              restart < settings.restarts();
              restart = next.getAndIncrement()) {
            if (restart > 0 && context.shouldStop()) {
              return;
            }
            SplittableRandom random =
                new SplittableRandom(31_337 * context.options().seed() + restart).split();
            Start start = settings.starts().get(restart % settings.starts().size());
            int[] first = start.assignment(keys, context.warmStart(), random);
            Partition partition =
                keys.bitPrice > 0 ? new PricedPartition(keys, first) : new Partition(keys, first);
            context.count("restarts", 1);
            boolean converged = search.run(partition, random);
            Outcome outcome =
                new Outcome(partition.assignment(), partition.cost(), restart, converged);
            best.accumulateAndGet(outcome, Outcome::better);
            context.offer(keys.toProblem(outcome.assignment()));
          }
        };
    context.warmStart().ifPresent(warm -> context.offer(warm.assignment()));
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int i = 1; i < Math.min(context.options().threads(), settings.restarts()); i++) {
      others.add(
          CompletableFuture.runAsync(
              worker, task -> new Thread(task, "opthash-bcd-restart").start()));
    }
    worker.run();
    others.forEach(CompletableFuture::join);
    return requireNonNull(best.get());
  }

  static StopReason reason(SolveContext context, boolean converged) {
    if (context.shouldStop()) {
      return context.interruption();
    }
    return converged ? StopReason.COMPLETED : StopReason.WORK_LIMIT;
  }
}
