package dev.opthash.cli.input;

import java.io.EOFException;
import java.io.IOException;
import java.util.zip.ZipException;

/** Input that cannot be read. The message names the file, the line and the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_SHOWN = 40;

  public InputException(String message) {
    super(message);
  }

  static InputException unreadable(String name, IOException fault) {
    String cause;
    if (fault instanceof EOFException) {
      cause = "the gzip data is cut short";
    } else if (fault instanceof ZipException) {
      cause = "the gzip data is damaged (" + fault.getMessage() + ")";
    } else {
      cause = "cannot be read (" + fault.getMessage() + ")";
    }
    InputException error = new InputException(name + ": " + cause);
    error.initCause(fault);
    return error;
  }

  /** Quotes a value for a message, which stays one short line whatever the file holds. */
  static String show(String value) {
    StringBuilder shown = new StringBuilder("\"");
    value
        .codePoints()
        .limit(MAX_SHOWN)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    boolean cut = value.codePointCount(0, value.length()) > MAX_SHOWN;
    return shown.append(cut ? "...\"" : "\"").toString();
  }
}
