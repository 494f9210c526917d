package dev.opthash.cli.output;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Decides what Ctrl-C does. The signal runs the JVM's shutdown hooks, and the JVM exits with 130
 * when they end. This class has the command's one hook, which looks at how far the command is:
 *
 * <ul>
 *   <li>If an {@link Interruption} is open, it stops the work and waits for the result so far.
 *   <li>If a file is being saved, it waits until the file is either saved or as it was.
 *   <li>If a file has been saved, it is too late to stop. The command ends with its own exit code,
 *       since a script that saw 130 would run an update again and count it twice.
 * </ul>
 */
public final class Shutdown {
  /** Thrown to a command that was about to save a file after Ctrl-C. */
  public static final class InterruptedCommandException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** How long the command may take to end, beside saving. Its output may be a pipe that is full. */
  private static final Duration USUAL_WAIT = Duration.ofSeconds(10);

  private final Set<Runnable> stops = new LinkedHashSet<>();
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private CompletableFuture<Void> saving = CompletableFuture.completedFuture(null);
  private volatile Duration maxWait = USUAL_WAIT;
  private volatile boolean saved;
  private volatile boolean savesRefused;

  /** Adds the hook. Call it on the thread that will end the process when the command is done. */
  void install() {
    Thread main = Thread.currentThread();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> onSignal().ifPresent(Runtime.getRuntime()::halt)) {
              @Override
              public synchronized void start() {
                // The thread that asks for the shutdown starts the hooks. That is the main thread
                // only if no signal came first.
                if (Thread.currentThread() != main) {
                  super.start();
                }
              }
            });
  }

  /** Returns when the process may end, with the exit code if that is not the signal's. */
  OptionalInt onSignal() {
    List<Runnable> toStop;
    synchronized (this) {
      toStop = List.copyOf(stops);
      savesRefused = toStop.isEmpty();
    }
    if (!toStop.isEmpty()) {
      toStop.forEach(Runnable::run);
      awaitExitCode();
      synchronized (this) {
        savesRefused = true;
      }
      awaitSaving();
      return OptionalInt.empty();
    }
    return awaitSaving() ? OptionalInt.of(awaitExitCode()) : OptionalInt.empty();
  }

  /** Tells whether any file has been saved. */
  private boolean awaitSaving() {
    CompletableFuture<Void> current;
    synchronized (this) {
      current = saving;
    }
    current.join();
    return saved;
  }

  private int awaitExitCode() {
    return exitCode.completeOnTimeout(1, maxWait.toSeconds(), TimeUnit.SECONDS).join();
  }

  /** Lets the command take this much longer than usual to end. */
  void allow(Duration timeToDeliver) {
    maxWait = USUAL_WAIT.plus(timeToDeliver);
  }

  synchronized void addStop(Runnable stop) {
    stops.add(stop);
  }

  synchronized void removeStop(Runnable stop) {
    stops.remove(stop);
  }

  /** Runs the saving of a file, which the end of the process then waits for. */
  void save(Runnable save) {
    CompletableFuture<Void> current = new CompletableFuture<>();
    synchronized (this) {
      checkNotInterrupted();
      saving = current;
    }
    try {
      save.run();
      saved = true;
    } finally {
      current.complete(null);
    }
  }

  /** Lets a long save give up after Ctrl-C, unless the command has saved another file already. */
  void checkNotInterrupted() {
    if (savesRefused && !saved) {
      throw new InterruptedCommandException();
    }
  }

  void finish(int code) {
    exitCode.complete(code);
  }
}
