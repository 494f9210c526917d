package dev.opthash.cli.solving;

import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.Interruption;
import dev.opthash.cli.output.ProgressDisplay;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Progress;
import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Shows a solve's progress on a terminal, and lets Ctrl-C end it with its best scheme so far. */
public final class SolveMonitor implements AutoCloseable {
  private final ProgressDisplay bar;
  private final SolveOptions options;
  private final Interruption interruption;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> ticking;
  private final Queue<Progress> trace = new ConcurrentLinkedQueue<>();
  private volatile String state = "";

  public SolveMonitor(Console console, SolveOptions given) {
    Cancellation cancellation = new Cancellation();
    options = given.withCancellation(cancellation).withListener(this::record);
    bar = new ProgressDisplay(console, "Solving", Math.max(1, given.timeLimit().toSeconds()));
    long start = System.nanoTime();
    ticking =
        clock.scheduleAtFixedRate(
            () -> bar.update((System.nanoTime() - start) / 1_000_000_000, state),
            0,
            200,
            TimeUnit.MILLISECONDS);
    interruption = new Interruption(console, cancellation::cancel);
  }

  private void record(Progress progress) {
    trace.add(progress);
    state =
        progress.solver()
            + " "
            + Text.number(progress.objective())
            + " >= "
            + Text.number(progress.lowerBound());
  }

  /** Each stage's start and each improvement so far. */
  List<Progress> trace() {
    return List.copyOf(trace);
  }

  /** The options to solve with: those given, with this monitor listening and able to cancel. */
  public SolveOptions options() {
    return options;
  }

  @Override
  public void close() {
    ticking.cancel(false);
    clock.shutdown();
    bar.close();
    interruption.close();
  }
}
