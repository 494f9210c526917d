package dev.opthash.cli.counting;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileErrors;
import dev.opthash.cli.output.FileNames;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.NonReadableChannelException;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * Loads a sketch or a table. Every fault is an {@link InputException} that names the file and the
 * cause.
 */
final class SketchLoader {
  /** Reads from a file, a channel or a stream. */
  interface Loading<T> {
    T load() throws IOException;
  }

  /** The magic and the version. */
  private static final int START_BYTES = 6;

  private SketchLoader() {}

  /**
   * Whether a regular file or standard input starts as a sketch or a table does. The version's high
   * byte is 0, which no text in UTF-8 has. Whatever cannot be read is left for its reader to
   * report.
   */
  static boolean isSketchOrTable(Console console, String file) {
    try {
      byte[] start;
      if (file.equals("-")) {
        start = console.isInputTerminal() ? new byte[0] : console.peek(START_BYTES);
      } else if (new File(file).isFile()) {
        try (InputStream in = new FileInputStream(file)) {
          start = in.readNBytes(START_BYTES);
        }
      } else {
        return false;
      }
      return SketchFiles.isSketchOrTable(start)
          && start.length == START_BYTES
          && start[START_BYTES - 1] == 0;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Loads from a file, or from standard input if the name is {@code -}. */
  static Sketch load(Console console, Path file) {
    return load(
        file,
        () ->
            FileNames.isDash(file)
                ? Sketch.fromBytes(SketchFiles.readBytes(console.in()))
                : Sketch.load(file));
  }

  /** Loads a file that may be of either kind, and gives it to the function for its kind. */
  static <T> T open(
      Console console, Path file, Function<Sketch, T> ifSketch, Function<CountTable, T> ifTable) {
    return load(
        file,
        () ->
            FileNames.isDash(file)
                ? SketchFiles.open(console.in(), ifSketch, ifTable)
                : SketchFiles.open(file, ifSketch, ifTable));
  }

  /** Runs {@code loading}, and uses {@code file} only to name the source in errors. */
  static <T> T load(Path file, Loading<T> loading) {
    try {
      return loading.load();
    } catch (BadArgumentException fault) {
      throw new InputException(Inputs.displayName(file.toString()) + ": " + fault.getMessage());
    } catch (NonReadableChannelException writeOnly) {
      throw new InputException(file + ": permission denied");
    } catch (IOException failure) {
      throw new InputException(
          file
              + ": "
              + (failure.getCause() instanceof BadArgumentException fault
                  ? fault.getMessage()
                  : FileErrors.cause(failure)));
    }
  }
}
