package dev.opthash.cli.output;

import dev.opthash.cli.input.InputException;
import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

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
  public static void check(@Nullable Path file, String... inputs) {
    if (file == null || FileNames.isDash(file)) {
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

  /**
   * Refuses to put a sketch in the place of a packed table, whose counts would be lost. Call it
   * before taking the file's lock, which reading the file would release.
   */
  public static void refuseTable(Path file) {
    if (holds(file, SketchFiles::isTable)) {
      throw new InputException(
          file
              + ": it is a packed table, not a sketch: a table is read-only, and its counts would"
              + " be lost; name another output, or delete it first");
    }
  }

  /** The same for a table in the place of a sketch. */
  public static void refuseSketch(Path file) {
    if (holds(file, SketchFiles::isSketch)) {
      throw new InputException(
          file
              + ": it is a sketch, not a packed table, and its counts would be lost; name another"
              + " output, or delete it first");
    }
  }

  private interface Kind {
    boolean matches(Path file) throws IOException;
  }

  private static boolean holds(Path file, Kind kind) {
    try {
      return isExistingFile(file) && kind.matches(file);
    } catch (IOException unreadable) {
      // Saving will report a file that cannot be written either.
      return false;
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
  static boolean isExistingFile(Path file) {
    return Files.isRegularFile(file) && !isStream(file);
  }

  private static SketchFiles.Target target(Path file) {
    try {
      return SketchFiles.target(file);
    } catch (NoSuchFileException missing) {
      throw new InputException(file + ": its folder does not exist");
    } catch (IOException failure) {
      throw new InputException(file + ": " + FileErrors.cause(failure));
    }
  }
}
