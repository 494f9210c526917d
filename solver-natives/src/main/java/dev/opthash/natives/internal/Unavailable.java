package dev.opthash.natives.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The errors that tell a user why a native solver cannot run, and what to do. */
public final class Unavailable {
  private Unavailable() {}

  /** The failure is not made the cause, since a user is shown only the deepest cause. */
  public static UnsatisfiedLinkError because(String reason, Throwable failure) {
    UnsatisfiedLinkError error = new UnsatisfiedLinkError(reason);
    error.addSuppressed(failure);
    return error;
  }

  /** The system refused a library that was unpacked whole. */
  public static UnsatisfiedLinkError notLoaded(Path library, UnsatisfiedLinkError failure) {
    String detail = String.valueOf(failure.getMessage()).replaceAll("\\s+", " ");
    return because(
        "cannot load "
            + library.getFileName()
            + "; if its folder forbids programs, name another with -Djava.io.tmpdir=FOLDER ("
            + detail
            + ")",
        failure);
  }

  static UnsatisfiedLinkError notUnpacked(Path temporary, IOException failure) {
    return because(
        "cannot unpack native libraries in "
            + temporary
            + ": "
            + describe(failure)
            + "; name another folder with -Djava.io.tmpdir=FOLDER",
        failure);
  }

  private static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return failure instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : String.valueOf(failure.getMessage());
  }
}
