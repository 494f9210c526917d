package dev.opthash.cli;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Writes to a descriptor by its number. That keeps what native solvers print out of the results:
 * descriptor 1 is pointed at standard error, and the results go to a copy of what it was.
 */
final class NativeOutput extends OutputStream {
  private static final int EINTR = 4;
  private static final int EAGAIN = 11;
  private static final int EPIPE = 32;

  /** The C library's calls. */
  interface Posix extends Library {
    int dup(int descriptor);

    int dup2(int from, int to);

    NativeLong write(int descriptor, byte[] bytes, NativeLong length);

    String strerror(int error);
  }

  /** JNA logs a stack trace where it cannot unpack itself. Held, or its level would be lost. */
  private static final Logger JNA_LOG = Logger.getLogger("com.sun.jna");

  static {
    JNA_LOG.setLevel(Level.OFF);
  }

  private final Posix posix;
  private final int descriptor;

  private NativeOutput(Posix posix, int descriptor) {
    this.posix = posix;
    this.descriptor = descriptor;
  }

  /** The true standard output, after the switch; empty, with nothing changed, where it fails. */
  static Optional<OutputStream> divert() {
    if (Platform.isWindows()) {
      return Optional.empty();
    }
    Posix posix = Native.load(Platform.C_LIBRARY_NAME, Posix.class);
    int copy = posix.dup(1);
    return copy < 0 || posix.dup2(2, 1) < 0
        ? Optional.empty()
        : Optional.of(new NativeOutput(posix, copy));
  }

  /** A descriptor that the process has open; empty where the C library is out of reach. */
  static Optional<OutputStream> of(int descriptor) {
    try {
      return Optional.of(
          new NativeOutput(Native.load(Platform.C_LIBRARY_NAME, Posix.class), descriptor));
    } catch (LinkageError noNativeAccess) {
      return Optional.empty();
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int at = offset, end = offset + length; at < end; ) {
      byte[] part = Arrays.copyOfRange(bytes, at, Math.min(end, at + (1 << 16)));
      int written = posix.write(descriptor, part, new NativeLong(part.length)).intValue();
      int error = Native.getLastError();
      if (written < 0 && error != EINTR && error != EAGAIN) {
        throw new IOException(error == EPIPE ? "Broken pipe" : posix.strerror(error));
      }
      at += Math.max(0, written);
    }
  }
}
