package dev.opthash.cli;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that shows on a terminal only, and only once the work has taken a while. */
final class Bar implements AutoCloseable {
  private static final long PATIENCE_NANOS = 500_000_000;

  private final Console console;
  private final String task;
  private final long max;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;

  /** {@code max} is -1 when the amount of work is unknown. */
  Bar(Console console, String task, long max) {
    this.console = console;
    this.task = task;
    this.max = max;
  }

  synchronized void at(long done, String remark) {
    if (!console.isTerminal() || System.nanoTime() - start < PATIENCE_NANOS) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(max)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .hideEta()
              .setConsumer(new DelegatingProgressBarConsumer(console::status, 79))
              .build();
    }
    bar.stepTo(max < 0 ? done : Math.min(done, max)).setExtraMessage(remark);
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      console.status("");
    }
  }
}
