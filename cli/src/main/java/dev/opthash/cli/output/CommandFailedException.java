package dev.opthash.cli.output;

/** Something went wrong that is not the fault of the arguments or the input: exit code 1. */
public final class CommandFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CommandFailedException(String message) {
    super(message);
  }
}
