package dev.opthash.cli.command;

import dev.opthash.cli.output.Console;
import java.util.Optional;

/**
 * One command. picocli fills its annotated fields from the arguments, and then it is run once. The
 * class must be public, with a constructor that takes no arguments.
 */
public interface Action {
  /**
   * Does the work. To end with a plain message, throw {@code InputException} or {@code
   * BadArgumentException} if the user is at fault (exit code 2), and {@code CommandFailedException}
   * if the system is (exit code 1). Any other exception is reported as a bug.
   */
  void run(Console console);

  /** A line to add to the error when the command is given a flag that it does not have. */
  default Optional<String> adviceOnUnknownFlag() {
    return Optional.empty();
  }

  /** A line to add to the error when the command is given more operands than it takes. */
  default Optional<String> adviceOnExtraOperand() {
    return Optional.empty();
  }
}
