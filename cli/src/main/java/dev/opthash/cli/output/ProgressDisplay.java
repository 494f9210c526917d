package dev.opthash.cli.output;

import java.util.OptionalLong;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar that shows on a terminal only, and only once the work has taken a while. It gives
 * way to the log of --verbose, part of which native code prints at any moment.
 */
public final class ProgressDisplay implements AutoCloseable {
  private static final long DELAY_NANOS = 500_000_000;

  /** What the library takes as the maximum of a bar that has no known end. */
  private static final long INDEFINITE = -1;

  private final Console console;
  private final String task;
  private final OptionalLong total;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;

  public ProgressDisplay(Console console, String task, long total) {
    this(console, task, OptionalLong.of(total));
  }

  /** {@code total} is the amount of work, which is empty if it is unknown, as for a pipe. */
  public ProgressDisplay(Console console, String task, OptionalLong total) {
    this.console = console;
    this.task = task;
    this.total = total;
  }

  /** Shows that {@code done} units of the work are complete, with a remark beside the bar. */
  public synchronized void update(long done, String remark) {
    if (!console.isTerminal() || console.isVerbose() || System.nanoTime() - start < DELAY_NANOS) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total.orElse(INDEFINITE))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .hideEta()
              .setConsumer(new DelegatingProgressBarConsumer(console::status, 79))
              .build();
    }
    bar.stepTo(Math.min(done, total.orElse(done))).setExtraMessage(remark);
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      console.status("");
    }
  }
}
