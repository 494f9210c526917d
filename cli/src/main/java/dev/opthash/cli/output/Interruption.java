package dev.opthash.cli.output;

/**
 * While it is open, Ctrl-C stops the work, and the command delivers what it has. {@link Shutdown}
 * keeps the JVM alive until that is printed and saved.
 */
public final class Interruption implements AutoCloseable {
  private final Shutdown shutdown;
  private final Runnable stop;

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
