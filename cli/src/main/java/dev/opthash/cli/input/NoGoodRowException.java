package dev.opthash.cli.input;

/** A file of which {@code --skip-bad-rows} has skipped every row. */
public final class NoGoodRowException extends InputException {
  private static final long serialVersionUID = 1L;

  NoGoodRowException(String message) {
    super(message);
  }
}
