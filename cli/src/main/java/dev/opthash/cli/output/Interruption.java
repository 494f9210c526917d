package dev.opthash.cli.output;

/**
 * While it is open, Ctrl-C lets the command deliver what it has. The signal runs the shutdown
 * hooks, and the JVM exits with 130 when they end. This hook stops the work, and then keeps the JVM
 * alive until the command has printed and saved its result.
 */
public final class Interruption implements AutoCloseable {
  private final Thread hook;

  public Interruption(Console console, Runnable stop) {
    hook =
        new Thread(
            () -> {
              stop.run();
              console.awaitFinish();
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException interrupted) {
      // The hook is running, and waits for the result to be printed.
    }
  }
}
