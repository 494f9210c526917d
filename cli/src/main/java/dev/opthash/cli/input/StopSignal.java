package dev.opthash.cli.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Ends a command's input early, even while it waits on a pipe that never closes. */
public final class StopSignal {
  /** For a command that reads its input to the end, or else does nothing. */
  public static final StopSignal NEVER = new StopSignal();

  /**
   * Ctrl-C also kills the program that feeds a pipe, which may then end in the middle of a line
   * before the signal is raised. So such an end waits this long for it.
   */
  private static final int GRACE_MILLIS = 50;

  private final CompletableFuture<Integer> raised = new CompletableFuture<>();

  public void raise() {
    raised.complete(-1);
  }

  public boolean isRaised() {
    return raised.isDone();
  }

  /** The same bytes, which end when the signal is raised. */
  public InputStream guard(InputStream in) {
    return this == NEVER ? in : new Guarded(in);
  }

  private final class Guarded extends FilterInputStream {
    private final Executor waiter = Executors.newCachedThreadPool(Threads.daemons("opthash-input"));
    private byte last = '\n';

    Guarded(InputStream in) {
      super(in);
    }

    /** A blocked read cannot be interrupted, so it is left to another thread. */
    @Override
    public int read() throws IOException {
      if (isRaised()) {
        return -1;
      }
      CompletableFuture<Integer> next = CompletableFuture.supplyAsync(this::readUnchecked, waiter);
      try {
        return next.applyToEither(raised, value -> value).join();
      } catch (CompletionException failed) {
        if (failed.getCause() instanceof UncheckedIOException cause) {
          throw cause.getCause();
        }
        throw failed;
      }
    }

    private int readUnchecked() {
      try {
        return in.read();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (length == 0) {
        return 0;
      }
      int taken = 0;
      if (isRaised() || in.available() == 0) {
        int first = read();
        if (first < 0) {
          if (last != '\n') {
            raised.copy().completeOnTimeout(0, GRACE_MILLIS, TimeUnit.MILLISECONDS).join();
          }
          return -1;
        }
        into[offset + taken++] = (byte) first;
      }
      int ready = Math.min(length - taken, in.available());
      taken += ready > 0 ? Math.max(0, in.read(into, offset + taken, ready)) : 0;
      last = taken > 0 ? into[offset + taken - 1] : last;
      return taken;
    }
  }
}
