package dev.opthash.cli;

import dev.opthash.cli.input.InputException;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.NonReadableChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Loads and saves the files that commands name, with errors that name the file and the cause. */
final class Storage {
  private Storage() {}

  /** Reads a sketch from somewhere. */
  interface Loading {
    Sketch load() throws IOException;
  }

  static Sketch load(Console console, Path file) {
    return load(
        file,
        () ->
            isStandard(file)
                ? Sketch.fromBytes(SketchFiles.readBytes(console.in()))
                : Sketch.load(file));
  }

  static Sketch load(Path file, Loading loading) {
    try {
      return loading.load();
    } catch (BadArgumentException fault) {
      throw new InputException(
          (isStandard(file) ? "standard input" : file) + ": " + fault.getMessage());
    } catch (NonReadableChannelException writeOnly) {
      throw new InputException(file + ": permission denied");
    } catch (IOException failure) {
      throw new InputException(
          file
              + ": "
              + (failure.getCause() instanceof BadArgumentException fault
                  ? fault.getMessage()
                  : cause(failure)));
    }
  }

  static boolean isStandard(Path file) {
    return file.toString().equals("-");
  }

  /** Whether an output is standard output, as {@code -} or by a name such as /dev/stdout. */
  static boolean isStandardOutput(Path file) {
    return isStandard(file) || destination(file).descriptor().equals(OptionalInt.of(1));
  }

  /** Whether an output is a device, a pipe or an open descriptor. */
  static boolean isStream(Path file) {
    return isStandard(file) || destination(file).isStream();
  }

  /** Whether an output is a file that is there already, and will be replaced. */
  static boolean isFile(Path file) {
    return Files.isRegularFile(file) && !isStream(file);
  }

  private static SketchFiles.Target destination(Path file) {
    try {
      return SketchFiles.target(file);
    } catch (NoSuchFileException missing) {
      throw new InputException(file + ": its folder does not exist");
    } catch (IOException failure) {
      throw new InputException(file + ": " + cause(failure));
    }
  }

  /**
   * Fails before long work is spent on a result that cannot be kept, or that would erase input.
   * Call it before {@link Console#shieldResults}, which changes where descriptors lead.
   */
  static void checkOutput(@Nullable Path file, String... inputs) {
    if (file == null || isStandard(file)) {
      return;
    }
    if (Files.isDirectory(destination(file).path())) {
      throw new InputException(file + ": it is a folder");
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
    SketchLock.around(console, file, unused -> save(console, file, bytes));
  }

  static void save(Console console, Path file, byte[] bytes) {
    if (isStream(file)) {
      save(console, file, out -> out.write(bytes));
      return;
    }
    try {
      SketchFiles.write(file, bytes);
    } catch (IOException failure) {
      throw unwritable(file, failure);
    }
  }

  static void save(Console console, Path file, SketchFiles.Content content) {
    try {
      int descriptor = isStandard(file) ? 1 : SketchFiles.target(file).descriptor().orElse(0);
      // Opening a descriptor's name would give it a position of its own, apart from the shell's.
      Optional<OutputStream> open =
          descriptor == 1
              ? Optional.of(console.stream())
              : descriptor > 2 ? NativeOutput.of(descriptor) : Optional.empty();
      if (open.isPresent()) {
        content.writeTo(open.get());
        console.flush();
      } else {
        SketchFiles.write(file, content);
      }
    } catch (IOException failure) {
      throw unwritable(file, failure);
    }
  }

  static Failure unwritable(Path file, IOException failure) {
    return new Failure(file + ": cannot write it: " + cause(failure));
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
