package dev.opthash.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Questions about the names that a user gives for files. */
public final class FileNames {
  private FileNames() {}

  /** Whether the name is {@code -}, which stands for standard input or standard output. */
  public static boolean isDash(Path file) {
    return file.toString().equals("-");
  }

  /** Whether both names lead to one regular file. A missing file is the same as no other. */
  public static boolean sameFile(Path one, Path other) {
    try {
      return Files.isRegularFile(one) && Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
