package dev.opthash.cli.output;

import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.sketch.internal.storage.AtomicFile;
import dev.opthash.sketch.internal.storage.Destination;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Writes a result to the output that the user named. A regular file ends up with all of its old
 * content or all of the new. If the writing fails, a {@link CommandFailedException} names the file
 * and the cause.
 */
public final class Saver {
  private Saver() {}

  public static void save(Console console, Path file, byte[] bytes) {
    if (OutputChecks.isStream(file)) {
      save(console, file, out -> out.write(bytes));
      return;
    }
    try {
      SketchFiles.write(file, bytes);
    } catch (IOException failure) {
      throw FileErrors.unwritable(file, failure);
    }
  }

  public static void save(Console console, Path file, AtomicFile.Content content) {
    try {
      Optional<OutputStream> open = alreadyOpen(console, file);
      if (open.isPresent()) {
        content.writeTo(open.get());
        console.flush();
      } else {
        AtomicFile.write(file, content);
      }
    } catch (IOException failure) {
      throw FileErrors.unwritable(file, failure);
    }
  }

  /**
   * A stream onto the descriptor that the name stands for, or empty if the name is to be opened.
   * Opening /dev/fd/7 anew would give us a position in the file apart from the shell's, and what
   * the shell wrote next would overwrite our output.
   */
  private static Optional<OutputStream> alreadyOpen(Console console, Path file) throws IOException {
    Optional<Descriptor> named =
        FileNames.isDash(file)
            ? Optional.of(Descriptor.STANDARD_OUTPUT)
            : Descriptor.of(Destination.of(file));
    if (named.isEmpty()) {
      return Optional.empty();
    }
    Descriptor descriptor = named.get();
    if (descriptor.isStandardOutput()) {
      return Optional.of(console.stream());
    }
    return descriptor.isStandard() ? Optional.empty() : NativeOutput.of(descriptor);
  }
}
