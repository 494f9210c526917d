package dev.opthash.solver.internal;

import static java.lang.System.Logger.Level.DEBUG;

import java.io.Writer;

/**
 * Passes a library's own log on to a backend's {@link System.Logger}, at the level DEBUG. Libraries
 * write parts of a line or many lines at once, so this makes one record of each line that is not
 * blank. Thread-safe.
 */
public final class LibraryLog extends Writer {
  private final System.Logger logger;
  private final StringBuilder line = new StringBuilder();

  /** Logs under the backend's class name. */
  public LibraryLog(Class<?> backend) {
    logger = System.getLogger(backend.getName());
  }

  /** Whether anyone listens. If not, the library should be left silent. */
  public boolean isWanted() {
    return logger.isLoggable(DEBUG);
  }

  @Override
  public void write(String text) {
    write(text.toCharArray(), 0, text.length());
  }

  @Override
  public synchronized void write(char[] text, int offset, int length) {
    for (int at = offset; at < offset + length; at++) {
      if (text[at] == '\n') {
        endLine();
      } else {
        line.append(text[at]);
      }
    }
  }

  private void endLine() {
    String text = line.toString().stripTrailing();
    line.setLength(0);
    if (!text.isEmpty()) {
      logger.log(DEBUG, text);
    }
  }

  /** A part of a line waits for the rest. */
  @Override
  public void flush() {}

  /** Logs a last line that has no line break. */
  @Override
  public synchronized void close() {
    endLine();
  }
}
