package dev.opthash.cli.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts the failure of a file operation into a few words for the user. */
public final class FileErrors {
  private FileErrors() {}

  public static CommandFailedException unwritable(Path file, IOException failure) {
    return new CommandFailedException(file + ": cannot write it: " + cause(failure));
  }

  /** The reason alone, without the file's name that Java puts into the exception's message. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage());
  }
}
