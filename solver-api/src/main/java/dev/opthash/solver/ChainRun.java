package dev.opthash.solver;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One solve: runs stages under one deadline, and keeps what each left behind. */
final class ChainRun {
  /** How long a backend may take to wind up before the chain goes on without it. */
  private static final long GRACE_NANOS = 1_500_000_000L;

  private static final Duration FOREVER = Duration.ofDays(36_500);

  private static final long LEAST_PATIENCE_NANOS = 2_000_000_000L;

  private static final String LISTENER_FAILED = "the listener failed: ";

  private record Ended(
      String solver, StageContext context, double objective, double seconds, StopReason reason) {}

  private final Problem problem;
  private final SolveOptions options;
  private final Incumbent incumbent;
  private final long start = System.nanoTime();
  private final long deadline;
  private final List<Ended> ended = new ArrayList<>();
  private final StringJoiner note = new StringJoiner("; ");
  private StopReason reason = StopReason.SKIPPED;

  ChainRun(Problem problem, SolveOptions options) {
    this.problem = problem;
    this.options = options;
    deadline = start + Collections.min(List.of(options.timeLimit(), FOREVER)).toNanos();
    incumbent = new Incumbent(problem);
    // A warm start may carry another prefix's counts; only its partition matters.
    options.warmStart().ifPresent(warm -> incumbent.offer(problem.scheme(warm.assignment())));
  }

  void note(String remark) {
    note.add(remark);
  }

  boolean hasWorkLeft() {
    return incumbent.gap() > Math.max(Solution.TOLERANCE, options.gap())
        && deadline - System.nanoTime() > 0
        && !options.cancellation().isCancelled();
  }

  void stage(Backend backend) {
    stage(backend, Long.MAX_VALUE);
  }

  /** Ends the stage once the gap has stood still for a third of the limit. */
  void stageUntilStalled(Backend backend) {
    stage(backend, Math.max(LEAST_PATIENCE_NANOS, (deadline - start) / 3));
  }

  private void stage(Backend backend, long patience) {
    long begun = System.nanoTime();
    String name = backend.name();
    StageContext context =
        new StageContext(problem, options, incumbent, deadline, patience, () -> report(name));
    StopReason outcome = StopReason.SKIPPED;
    if (!skips(context)) {
      report(name);
      outcome = await(backend, context);
      if (outcome != StopReason.SKIPPED) {
        reason = outcome == StopReason.ABANDONED ? context.interruption() : outcome;
      }
    }
    context.close();
    double seconds = (System.nanoTime() - begun) / 1e9;
    ended.add(new Ended(name, context, incumbent.cost().objective(), seconds, outcome));
  }

  private boolean skips(StageContext context) {
    if (ended.isEmpty()) {
      // The first stage always runs, so that even the shortest limit can give a scheme.
      return false;
    }
    if (incumbent.gap() <= Solution.TOLERANCE) {
      context.note("the scheme was already proved optimal");
    } else if (incumbent.gap() <= options.gap()) {
      context.note("the gap was already reached");
      reason = StopReason.GAP_LIMIT;
    } else if (context.shouldStop() || reason == StopReason.CANCELLED) {
      boolean cancelled = context.isCancelled() || reason == StopReason.CANCELLED;
      context.note(cancelled ? "cancelled" : "no time was left");
      reason = cancelled ? StopReason.CANCELLED : StopReason.TIME_LIMIT;
    } else {
      return false;
    }
    return true;
  }

  /** The backend gets its own thread so that the limit holds even if it is ignored. */
  private StopReason await(Backend backend, StageContext context) {
    FutureTask<StopReason> task = new FutureTask<>(() -> run(backend, context));
    Thread worker = new Thread(task, "opthash-" + backend.name());
    worker.setDaemon(true);
    worker.start();
    boolean interrupted = false;
    long lastInTime = System.nanoTime();
    try {
      while (System.nanoTime() - lastInTime < GRACE_NANOS) {
        try {
          return task.get(20, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (!context.shouldStop()) {
            lastInTime = System.nanoTime();
          }
        } catch (InterruptedException interruption) {
          interrupted = true;
          context.cancel();
        } catch (ExecutionException failure) {
          context.note(Discovery.describe(failure));
          return StopReason.FAILED;
        }
      }
      context.note("it did not stop when told to, and was left behind");
      worker.interrupt();
      return StopReason.ABANDONED;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private StopReason run(Backend backend, StageContext context) throws Exception {
    Optional<String> refusal = backend.refusal(problem, options);
    if (refusal.isPresent()) {
      context.note(refusal.get());
      return StopReason.SKIPPED;
    }
    backend.load();
    return requireNonNull(backend.solve(problem, context), "the backend returned null");
  }

  private void report(String solver) {
    double seconds = (System.nanoTime() - start) / 1e9;
    try {
      options
          .listener()
          .accept(
              new Progress(solver, seconds, incumbent.cost().objective(), incumbent.lowerBound()));
    } catch (RuntimeException failure) {
      // It may be running inside a native callback, which an exception must not cross.
      if (!note.toString().contains(LISTENER_FAILED)) {
        note(LISTENER_FAILED + Discovery.describe(failure));
      }
    }
  }

  Solution solution() {
    List<Stage> stages = new ArrayList<>();
    for (Ended stage : ended) {
      double bound = incumbent.lowerBound(stages.size() + 1);
      stages.add(
          new Stage(
              stage.solver(),
              stage.objective(),
              bound,
              stage.seconds(),
              stage.reason(),
              stage.context().boundDropped(),
              stage.context().notes()));
    }
    Scheme scheme = incumbent.scheme();
    double bound = scheme == null ? 0 : incumbent.lowerBound();
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Solution(scheme, incumbent.cost(), bound, seconds, reason, stages, note.toString());
  }
}
