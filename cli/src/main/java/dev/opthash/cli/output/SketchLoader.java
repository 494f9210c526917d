package dev.opthash.cli.output;

import dev.opthash.cli.input.InputException;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.nio.channels.NonReadableChannelException;
import java.nio.file.Path;

/** Loads a sketch. Every fault is an {@link InputException} that names the file and the cause. */
public final class SketchLoader {
  /** Reads a sketch from a file, a channel or a stream. */
  interface Loading {
    Sketch load() throws IOException;
  }

  private SketchLoader() {}

  /** Loads from a file, or from standard input if the name is {@code -}. */
  public static Sketch load(Console console, Path file) {
    return load(
        file,
        () ->
            FileNames.isDash(file)
                ? Sketch.fromBytes(SketchFiles.readBytes(console.in()))
                : Sketch.load(file));
  }

  /** Runs {@code loading}, and uses {@code file} only to name the source in errors. */
  static Sketch load(Path file, Loading loading) {
    try {
      return loading.load();
    } catch (BadArgumentException fault) {
      throw new InputException(
          (FileNames.isDash(file) ? "standard input" : file) + ": " + fault.getMessage());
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
