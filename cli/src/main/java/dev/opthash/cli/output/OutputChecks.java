package dev.opthash.cli.output;

import static java.util.Objects.requireNonNull;

import dev.opthash.cli.input.InputException;
import dev.opthash.sketch.internal.storage.Destination;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Finds out what an output's name leads to, before anything is written. Each method throws {@link
 * InputException} if the name leads nowhere, as when its folder is missing.
 */
public final class OutputChecks {
  private OutputChecks() {}

  /**
   * Refuses an output that is a folder or one of the inputs, so that no long work is spent on a
   * result that cannot be kept or would erase its source. Call it before {@link
   * Console#divertSolverOutput}, which changes where descriptors lead.
   */
  public static void check(Path file, String... inputs) {
    if (FileNames.isDash(file)) {
      return;
    }
    if (Files.isDirectory(target(file).path())) {
      throw new InputException(file + ": it is a folder");
    }
    for (String input : inputs) {
      if (FileNames.sameFile(file, Path.of(input))) {
        throw new InputException(file + ": it is also an input, and would be overwritten");
      }
    }
  }

  /** Refuses an output that is still to be made, if its folder takes no new file. */
  public static void checkCanBeMade(Path file) {
    if (!isStream(file) && !Files.exists(file)) {
      checkFolderTakesFiles(requireNonNull(target(file).path().toAbsolutePath().getParent()), file);
    }
  }

  /** Tries it with a file, since permissions do not tell of a read-only disk. */
  public static void checkFolderTakesFiles(Path folder, Path output) {
    try {
      Files.delete(Files.createTempFile(folder, ".opthash", ".tmp"));
    } catch (IOException failure) {
      throw new InputException(output + ": cannot be written (" + FileErrors.cause(failure) + ")");
    }
  }

  /**
   * Whether the output that a flag names takes standard output, so that the summary must go
   * elsewhere. That is refused if {@code --json} needs standard output too.
   */
  public static boolean takesStandardOutput(String flag, Path file, boolean json) {
    boolean takes = isStandardOutput(file);
    if (takes && json) {
      throw new BadArgumentException(
          "--json and " + flag + " " + file + " both need standard output");
    }
    return takes;
  }

  /** Whether an output is standard output, as {@code -} or by a name such as /dev/stdout. */
  private static boolean isStandardOutput(Path file) {
    return FileNames.isDash(file)
        || Descriptor.of(target(file)).filter(Descriptor::isStandardOutput).isPresent();
  }

  /** Whether an output is a device, a pipe or an open descriptor. */
  public static boolean isStream(Path file) {
    return FileNames.isDash(file) || target(file).isStream();
  }

  /** Whether an output is a regular file that is there already, and will be replaced. */
  public static boolean isExistingFile(Path file) {
    return Files.isRegularFile(file) && !isStream(file);
  }

  private static Destination target(Path file) {
    try {
      return Destination.of(file);
    } catch (NoSuchFileException missing) {
      throw new InputException(file + ": its folder does not exist");
    } catch (IOException failure) {
      throw new InputException(file + ": " + FileErrors.cause(failure));
    }
  }
}
