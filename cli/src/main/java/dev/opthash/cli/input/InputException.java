package dev.opthash.cli.input;

import static java.util.stream.Collectors.joining;

import dev.opthash.harness.internal.report.Text;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipException;

/** Input that cannot be read. The message names the file, the line and the cause. */
public sealed class InputException extends RuntimeException permits NoGoodRowException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_SHOWN = 40;

  static final int MAX_LISTED = 12;

  /** Whether it concerns one row alone, so that the reading could go on after it. */
  final boolean skippable;

  public InputException(String message) {
    this(message, false);
  }

  /** A row's fault has no stack trace, since a log may have millions to skip. */
  InputException(String message, boolean skippable) {
    super(message, null, true, !skippable);
    this.skippable = skippable;
  }

  static InputException unreadable(String name, IOException fault) {
    String cause;
    if (fault instanceof EOFException) {
      cause = "the gzip data is cut short";
    } else if (fault instanceof ZipException) {
      cause = "the gzip data is damaged (" + fault.getMessage() + ")";
    } else if (fault instanceof Zstd.DamagedDataException) {
      cause = fault.getMessage();
    } else {
      cause = "cannot be read (" + fault.getMessage() + ")";
    }
    InputException error = new InputException(name + ": " + cause);
    error.addSuppressed(fault);
    return error;
  }

  /** Quotes a value for a message, which stays one short line whatever the file holds. */
  public static String show(String value) {
    StringBuilder shown = new StringBuilder("\"");
    value
        .codePoints()
        .limit(MAX_SHOWN)
        .forEach(c -> shown.appendCodePoint(Text.isUnprintable(c) ? ' ' : c));
    boolean cut = value.codePointCount(0, value.length()) > MAX_SHOWN;
    return shown.append(cut ? "...\"" : "\"").toString();
  }

  /** Quotes the first {@link #MAX_LISTED} values, and ends with dots if there are more. */
  public static String list(List<String> values) {
    return values.stream()
        .limit(MAX_LISTED)
        .map(InputException::show)
        .collect(joining(", ", "", values.size() > MAX_LISTED ? ", ..." : ""));
  }
}
