package dev.opthash.cli;

/** Something went wrong that is not the fault of the arguments or the input: exit code 1. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  Failure(String message) {
    super(message);
  }
}
