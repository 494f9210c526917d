package dev.opthash.cli.input;

/** Input that cannot be read. The message names the file, the line and the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }
}
