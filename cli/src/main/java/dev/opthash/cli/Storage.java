package dev.opthash.cli;

import dev.opthash.cli.input.InputException;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.AtomicFile;
import dev.opthash.sketch.internal.SketchFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Loads and saves the files that commands name, with errors that name the file and the cause. */
final class Storage {
  private Storage() {}

  static Sketch load(Console console, Path file) {
    try (InputStream in = isStandard(file) ? console.in() : Files.newInputStream(file)) {
      return Sketch.fromBytes(SketchFile.readBytes(in));
    } catch (IllegalArgumentException fault) {
      throw new InputException(
          (isStandard(file) ? "standard input" : file) + ": " + fault.getMessage());
    } catch (IOException failure) {
      throw new InputException(file + ": " + cause(failure));
    }
  }

  static boolean isStandard(Path file) {
    return file.toString().equals("-");
  }

  /** Fails before long work is spent on a result that cannot be kept, or that would erase input. */
  static void checkOutput(@Nullable Path file, String... inputs) {
    if (file == null || isStandard(file)) {
      return;
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InputException(file + ": it is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException(file + ": its folder does not exist");
    }
    for (String input : inputs) {
      if (sameFile(file, Path.of(input))) {
        throw new InputException(file + ": it is also an input, and would be overwritten");
      }
    }
  }

  static boolean sameFile(Path one, Path other) {
    try {
      return Files.isRegularFile(one) && Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  /** Saves a sketch once no update of the old one is running, which would write over it. */
  static void replace(Console console, Path file, byte[] bytes) {
    SketchLock.around(console, file, () -> save(console, file, bytes));
  }

  static void save(Console console, Path file, byte[] bytes) {
    save(console, file, out -> out.write(bytes));
  }

  static void save(Console console, Path file, AtomicFile.Content content) {
    try {
      if (isStandard(file)) {
        content.writeTo(console.stream());
      } else {
        AtomicFile.write(file, content);
      }
    } catch (IOException failure) {
      throw new Failure(file + ": cannot write it: " + cause(failure));
    }
  }

  static String cause(IOException failure) {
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
