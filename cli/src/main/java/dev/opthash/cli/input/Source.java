package dev.opthash.cli.input;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.OptionalLong;

/** The raw bytes of a file or pipe, counted as they are read. */
final class Source extends InputStream {
  private final String name;
  private final InputStream in;
  private final boolean owned;
  private final OptionalLong size;
  private final StopSignal stop;
  private volatile long bytesRead;
  private boolean ended;

  private Source(String name, InputStream in, boolean owned, OptionalLong size, StopSignal stop) {
    this.stop = stop;
    this.name = name;
    this.in = in;
    this.owned = owned;
    this.size = size;
  }

  static Source open(String name, InputStream stdin, StopSignal stop) {
    if (name.equals("-")) {
      return new Source("standard input", stdin, false, OptionalLong.empty(), stop);
    }
    File file = new File(name);
    try {
      InputStream in = new FileInputStream(file);
      return file.isFile()
          ? new Source(name, in, true, OptionalLong.of(file.length()), stop)
          : new Source(name, stop.guard(in), true, OptionalLong.empty(), stop);
    } catch (IOException e) {
      // The exception's message is in the system's language, so the cause is worked out here.
      String cause =
          file.isDirectory()
              ? "is a folder, not a file"
              : !file.exists()
                  ? "no such file"
                  : file.canRead() ? "cannot be opened" : "permission denied";
      throw new InputException(name + ": " + cause);
    }
  }

  String name() {
    return name;
  }

  /**
   * Whether the name has this extension, in upper or lower case, with or without .gz or .zst after
   * it.
   */
  boolean hasExtension(String extension) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(extension)
        || lower.endsWith(extension.concat(".gz"))
        || lower.endsWith(extension.concat(".zst"));
  }

  /** The size in bytes, or empty for a pipe or a device. */
  OptionalLong size() {
    return size;
  }

  long bytesRead() {
    return bytesRead;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    // A terminal reports its end once, and a further read would wait for another Ctrl-D.
    int read = ended || (size.isPresent() && stop.isRaised()) ? -1 : in.read(into, offset, length);
    ended = read < 0;
    bytesRead = Math.max(read, 0) + bytesRead();
    return read;
  }

  /**
   * Always claims that a byte is ready. A gzip file may be several members joined together, and
   * GZIPInputStream stops after a member if this returns 0, as it would for a slow pipe.
   */
  @Override
  public int available() {
    return 1;
  }

  @Override
  public void close() {
    try {
      if (owned) {
        in.close();
      }
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }
}
