package dev.opthash.solver.internal;

/**
 * A deliberate refusal of a value that a user chose, with a message written for that user. The API
 * promises only {@link IllegalArgumentException}. The command tells this from any other, which is a
 * fault of the code that passed the value.
 */
public final class BadArgumentException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadArgumentException(String message) {
    super(message);
  }
}
