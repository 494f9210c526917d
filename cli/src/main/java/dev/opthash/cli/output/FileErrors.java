package dev.opthash.cli.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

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

  /**
   * Whether a write failed because its reader has exited. Java gives no error code, only a message
   * in the user's language, so this breaks a pipe of its own and compares the messages. On Windows
   * Java's pipes are sockets, so there only the English word tells.
   */
  static boolean isBrokenPipe(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (message.toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return message.equals(broken.getMessage());
    }
  }
}
