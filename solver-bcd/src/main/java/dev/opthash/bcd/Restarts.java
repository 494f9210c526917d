package dev.opthash.bcd;

import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Independent searches shared among threads. Each has its own seed, so threads change nothing. */
final class Restarts {
  interface Search {
    /** Improves the partition, and says whether it ended within the limit on sweeps. */
    boolean run(Partition partition, SplittableRandom random);
  }

  private Restarts() {}

  static StopReason run(Keys keys, Settings settings, SolveContext context, Search search) {
    AtomicInteger next = new AtomicInteger();
    AtomicBoolean cutShort = new AtomicBoolean();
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
            Partition partition =
                new Partition(keys, start.assignment(keys, context.warmStart(), random));
            if (!search.run(partition, random)) {
              cutShort.set(true);
            }
            context.offer(keys.toProblem(partition.assignment()));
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
    if (context.shouldStop()) {
      return context.interruption();
    }
    return cutShort.get() ? StopReason.WORK_LIMIT : StopReason.COMPLETED;
  }
}
