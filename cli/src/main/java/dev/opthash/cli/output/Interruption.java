package dev.opthash.cli.output;

import java.time.Duration;

/**
 * While it is open, Ctrl-C stops the work, and the command delivers what it has. {@link Shutdown}
 * keeps the JVM alive until that is printed and saved.
 */
public final class Interruption implements AutoCloseable {
  private final Shutdown shutdown;
  private final Runnable stop;

  /** For a command that needs this long after Ctrl-C to make its result. */
  public Interruption(Console console, Runnable stop, Duration timeToDeliver) {
    this(console, stop);
    shutdown.allow(timeToDeliver);
  }

  public Interruption(Console console, Runnable stop) {
    this.stop = stop;
    shutdown = console.shutdown();
    shutdown.addStop(stop);
  }

  @Override
  public void close() {
    shutdown.removeStop(stop);
  }
}
