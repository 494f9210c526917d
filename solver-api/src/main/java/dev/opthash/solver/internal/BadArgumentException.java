package dev.opthash.solver.internal;

/**
 * A refusal of a value that a user chose, with a message written for that user. The API promises
 * only an {@link IllegalArgumentException}. This subclass lets the command report bad input as the
 * user's mistake, and treat any other such exception as a bug.
 */
public final class BadArgumentException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadArgumentException(String message) {
    super(message);
  }
}
