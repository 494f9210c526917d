package dev.opthash.cli.input;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** The raw bytes of a file or pipe, counted as they are read. */
final class Source extends InputStream {
  private final String name;
  private final InputStream in;
  private final boolean owned;
  private final long size;
  private volatile long bytesRead;
  private boolean ended;

  private Source(String name, InputStream in, boolean owned, long size) {
    this.name = name;
    this.in = in;
    this.owned = owned;
    this.size = size;
  }

  static Source open(String name, InputStream stdin) {
    if (name.equals("-")) {
      return new Source("standard input", stdin, false, -1);
    }
    File file = new File(name);
    try {
      return new Source(name, new FileInputStream(file), true, file.isFile() ? file.length() : -1);
    } catch (IOException e) {
      // The exception's own text is in the system's language.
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

  /** Whether the name ends so, in any case, before any {@code .gz}. */
  boolean hasEnding(String ending) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(ending) || lower.endsWith(ending.concat(".gz"));
  }

  long size() {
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
    int read = ended ? -1 : in.read(into, offset, length);
    ended = read < 0;
    bytesRead = Math.max(read, 0) + bytesRead();
    return read;
  }

  /** Never 0, which makes GZIPInputStream drop the later members of a slow pipe in silence. */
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
