package dev.opthash.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.cli.input.StopSignal;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PushbackInputStream;
import java.util.Arrays;

/**
 * The process's standard streams. Results go to standard output. Notes, which are warnings,
 * progress and errors, go to standard error. Both are written in UTF-8 whatever the locale.
 */
public final class Console {
  /** Thrown when the program that reads the results has exited, as {@code | head} does. */
  public static final class BrokenPipeException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private InputStream in;
  private final PrintStream err;
  private final boolean terminal;
  private final Shutdown shutdown = new Shutdown();
  private StopSignal stopSignal = StopSignal.NEVER;
  private OutputStream out;
  private boolean ownsProcess;
  private volatile boolean verbose;
  private volatile boolean statusShown;

  public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintStream(err, true, UTF_8);
    this.terminal = terminal;
  }

  public static Console ofProcess() {
    // The JVM cannot tell whether standard error is a terminal, so the launcher says.
    boolean terminal = Boolean.getBoolean("opthash.terminal");
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            terminal);
    console.ownsProcess = true;
    console.shutdown.install();
    return console;
  }

  /**
   * Sends whatever a solver prints from now on, from Java or from native code, to standard error.
   * It does nothing on a second call, or if this console's streams are not the process's own.
   */
  public void divertSolverOutput() {
    if (!ownsProcess) {
      return;
    }
    ownsProcess = false;
    flush();
    System.setOut(err);
    try {
      NativeOutput.divert().ifPresent(results -> out = new BufferedOutputStream(results, 1 << 16));
    } catch (LinkageError noNativeAccess) {
      // Without native access no native solver can load, so there is nothing more to divert.
    }
  }

  public InputStream in() {
    return in;
  }

  /** From now on, Ctrl-C ends all input, and the command finishes with what it has read. */
  public Interruption stopReadingOnInterrupt() {
    stopSignal = new StopSignal();
    in = stopSignal.guard(in);
    return new Interruption(this, stopSignal::raise);
  }

  public StopSignal stopSignal() {
    return stopSignal;
  }

  /** The first bytes of standard input, which stay unread. */
  public byte[] peek(int count) throws IOException {
    PushbackInputStream pushback = new PushbackInputStream(in, count);
    in = pushback;
    byte[] start = pushback.readNBytes(count);
    pushback.unread(start);
    return start;
  }

  /** Whether standard error is a terminal. */
  public boolean isTerminal() {
    return terminal;
  }

  /** Records that a log is shown on standard error from now on. */
  public void enableVerbose() {
    verbose = true;
  }

  public boolean isVerbose() {
    return verbose;
  }

  /** Whether a user is typing standard input at a terminal, as the launcher reports. */
  public boolean isInputTerminal() {
    return terminal && Boolean.getBoolean("opthash.typed");
  }

  public void println(String line) {
    print(line);
    print("\n");
  }

  public void print(String text) {
    write(text.getBytes(UTF_8));
  }

  public void write(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException failure) {
      throw unwritable(failure);
    }
  }

  /** The results as a stream, whose failures are reported as those of {@link #write} are. */
  OutputStream stream() {
    return new OutputStream() {
      @Override
      public void write(int value) {
        Console.this.write(new byte[] {(byte) value});
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        Console.this.write(Arrays.copyOfRange(bytes, offset, offset + length));
      }
    };
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException failure) {
      throw unwritable(failure);
    }
  }

  private static RuntimeException unwritable(IOException failure) {
    return FileErrors.isBrokenPipe(failure)
        ? new BrokenPipeException()
        : new CommandFailedException("cannot write the output: " + failure.getMessage());
  }

  public void note(String line) {
    err.println(statusShown ? "\r\033[K" + line : line);
    statusShown = false;
  }

  /** Redraws the terminal's last line. */
  void status(String line) {
    statusShown = !line.isEmpty();
    err.print("\r" + line + "\033[K");
    err.flush();
  }

  /** Signals that the command has printed everything, so that the process may exit. */
  public void finish(int exitCode) {
    shutdown.finish(exitCode);
  }

  Shutdown shutdown() {
    return shutdown;
  }
}
