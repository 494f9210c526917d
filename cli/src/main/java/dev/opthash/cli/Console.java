package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The process's streams: results on one, notes on the other, both in UTF-8 whatever the locale. */
final class Console {
  /** Whoever read the results has gone, as after {@code | head}. */
  static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final InputStream in;
  private final PrintStream err;
  private final boolean terminal;
  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
  private OutputStream out;
  private boolean ownsProcess;

  Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintStream(err, true, UTF_8);
    this.terminal = terminal;
  }

  static Console ofProcess() {
    // The JVM cannot tell whether standard error is a terminal, so the launcher says.
    boolean terminal = Boolean.getBoolean("opthash.terminal");
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            terminal);
    console.ownsProcess = true;
    return console;
  }

  /** From here on, whatever a solver prints, from Java or from native code, goes to the notes. */
  void shieldResults() {
    if (!ownsProcess) {
      return;
    }
    ownsProcess = false;
    flush();
    System.setOut(err);
    try {
      NativeOutput.divert().ifPresent(results -> out = new BufferedOutputStream(results, 1 << 16));
    } catch (LinkageError noNativeAccess) {
      // Then no native solver of ours can load either.
    }
  }

  InputStream in() {
    return in;
  }

  boolean isTerminal() {
    return terminal;
  }

  /** Whether standard input is a keyboard. The launcher knows that too. */
  boolean isTyped() {
    return terminal && Boolean.getBoolean("opthash.typed");
  }

  void println(String line) {
    print(line);
    print("\n");
  }

  void print(String text) {
    write(text.getBytes(UTF_8));
  }

  void write(byte[] bytes) {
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

  void flush() {
    try {
      out.flush();
    } catch (IOException failure) {
      throw unwritable(failure);
    }
  }

  private static RuntimeException unwritable(IOException failure) {
    // The message is in the system's language; most call a pipe a pipe, and a file is never one.
    boolean pipe = String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    return pipe
        ? new ClosedPipe()
        : new Failure("cannot write the output: " + failure.getMessage());
  }

  void note(String line) {
    err.println(line);
  }

  /** Redraws the terminal's last line. */
  void status(String line) {
    err.print("\r" + line + "\033[K");
    err.flush();
  }

  /** Tells that the command has printed all it will. */
  void finish() {
    finished.complete(true);
  }

  /** Waits a few seconds for {@link #finish}. */
  void awaitFinish() {
    finished.completeOnTimeout(true, 10, TimeUnit.SECONDS).join();
  }
}
