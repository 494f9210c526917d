package dev.opthash.cli.output;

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
 * Writes to a file descriptor through the C library, since Java can reach only the standard three.
 * It serves outputs such as /dev/fd/7, and keeps what native solvers print out of the results.
 */
final class NativeOutput extends OutputStream {
  private static final int EINTR = 4;
  private static final int EAGAIN_ON_LINUX = 11;
  private static final int EAGAIN_ON_MACOS = 35;
  private static final int EPIPE = 32;

  /** The C library's calls. */
  interface Posix extends Library {
    int dup(int descriptor);

    int dup2(int from, int to);

    NativeLong write(int descriptor, byte[] bytes, NativeLong length);

    String strerror(int error);
  }

  /**
   * JNA logs a stack trace when it cannot unpack its own library, so its log is turned off. The
   * field keeps the logger from being garbage-collected, which would reset its level.
   */
  private static final Logger JNA_LOG = Logger.getLogger("com.sun.jna");

  static {
    JNA_LOG.setLevel(Level.OFF);
  }

  private final Posix posix;
  private final Descriptor descriptor;

  private NativeOutput(Posix posix, Descriptor descriptor) {
    this.posix = posix;
    this.descriptor = descriptor;
  }

  /**
   * Points descriptor 1 at standard error, and returns a stream onto the original standard output.
   * If that cannot be done, it changes nothing and returns empty.
   */
  static Optional<OutputStream> divert() {
    if (Platform.isWindows()) {
      return Optional.empty();
    }
    Posix posix = Native.load(Platform.C_LIBRARY_NAME, Posix.class);
    int results = Descriptor.STANDARD_OUTPUT.number();
    int copy = posix.dup(results);
    return copy < 0 || posix.dup2(Descriptor.STANDARD_ERROR.number(), results) < 0
        ? Optional.empty()
        : Optional.of(new NativeOutput(posix, new Descriptor(copy)));
  }

  /** A stream onto the descriptor, or empty if the C library cannot be loaded. */
  static Optional<OutputStream> of(Descriptor descriptor) {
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
      int written = posix.write(descriptor.number(), part, new NativeLong(part.length)).intValue();
      int error = Native.getLastError();
      if (written < 0 && !isTemporary(error, Platform.isMac())) {
        throw new IOException(error == EPIPE ? "Broken pipe" : posix.strerror(error));
      }
      at += Math.max(0, written);
    }
  }

  /** Whether a write that failed with this error number should be tried again. */
  static boolean isTemporary(int error, boolean macOs) {
    return error == EINTR || error == (macOs ? EAGAIN_ON_MACOS : EAGAIN_ON_LINUX);
  }
}
