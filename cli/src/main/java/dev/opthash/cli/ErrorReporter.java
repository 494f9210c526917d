package dev.opthash.cli;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.CommandFailedException;
import dev.opthash.cli.output.Console;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.Optional;
import picocli.CommandLine;

/** Turns whatever a command threw into a message that says whose fault it is, and an exit code. */
final class ErrorReporter {
  private static final int BAD_USAGE = 2;
  private static final int FAILURE = 1;

  private ErrorReporter() {}

  /** Prints the message, with a stack trace only if {@code verbose}, and returns the exit code. */
  static int report(Console console, Throwable failure, boolean verbose) {
    if (failure instanceof CommandLine.ParameterException usage) {
      String command = usage.getCommandLine().getCommandSpec().qualifiedName();
      return print(
          console,
          BAD_USAGE,
          inPlainWords(String.valueOf(usage.getMessage()))
              + hint(usage)
              + "\nSee '"
              + command
              + " --help'.");
    }
    String trace = verbose ? "\n" + stackTrace(failure) : "";
    if (failure instanceof InputException
        || failure instanceof BadArgumentException
        || failure instanceof InvalidPathException) {
      return print(console, BAD_USAGE, failure.getMessage() + trace);
    }
    if (failure instanceof CommandFailedException) {
      return print(console, FAILURE, failure.getMessage() + trace);
    }
    if (failure instanceof OutOfMemoryError) {
      return print(
          console,
          FAILURE,
          "out of memory: use less input, or a larger heap, as in JAVA_OPTS=-Xmx8g" + trace);
    }
    return print(
        console,
        FAILURE,
        "internal error: "
            + failure
            + "\nThis is a fault of opthash or of a plugin, not of your input."
            + (verbose ? trace : " Add --verbose for its trace."));
  }

  /** Replaces the names of Java's types in picocli's messages. */
  private static String inPlainWords(String message) {
    return message
        .replaceFirst("is not a double$", "is not a number")
        .replaceFirst("is not (an int|a long)$", "is not a whole number, or is too large");
  }

  private static String stackTrace(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString().stripTrailing();
  }

  /** Advice on an argument that the command does not take. Each line starts with a line break. */
  private static String hint(CommandLine.ParameterException usage) {
    if (!(usage instanceof CommandLine.UnmatchedArgumentException unmatched)) {
      return "";
    }
    StringBuilder hint = new StringBuilder();
    if (unmatched.isUnknownOption() && !unmatched.getSuggestions().isEmpty()) {
      hint.append("\nDid you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
    }
    if (usage.getCommandLine().getCommand() instanceof Action action) {
      Optional<String> advice =
          unmatched.isUnknownOption()
              ? action.adviceOnUnknownFlag()
              : action.adviceOnExtraOperand();
      advice.ifPresent(line -> hint.append('\n').append(line));
    }
    return hint.toString();
  }

  private static int print(Console console, int exitCode, String message) {
    try {
      // Results that were printed before the failure are still valid, so they are delivered.
      console.flush();
    } catch (Console.BrokenPipeException | CommandFailedException unwritable) {
      // The user needs to hear of the first failure, not of this second one.
    }
    console.note("opthash: " + message);
    return exitCode;
  }
}
