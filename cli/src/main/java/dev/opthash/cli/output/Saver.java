package dev.opthash.cli.output;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.sketch.internal.storage.AtomicFile;
import dev.opthash.sketch.internal.storage.Destination;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Writes a result to the output that the user named. A regular file ends up with all of its old
 * content or all of the new. If the writing fails, a {@link CommandFailedException} names the file
 * and the cause.
 */
public final class Saver {
  private Saver() {}

  private interface Writing {
    void run() throws IOException;
  }

  public static void save(Console console, Path file, byte[] bytes) {
    if (OutputChecks.isStream(file)) {
      save(console, file, out -> out.write(bytes));
    } else {
      console.shutdown().save(() -> naming(file, () -> SketchFiles.write(file, bytes)));
    }
  }

  /** Making the content may take long, so Ctrl-C ends it, and the file stays as it was. */
  public static void save(Console console, Path file, AtomicFile.Content content) {
    if (OutputChecks.isStream(file)) {
      naming(file, () -> writeStream(console, file, content));
    } else {
      Shutdown shutdown = console.shutdown();
      AtomicFile.Content interruptible = out -> content.writeTo(interruptible(out, shutdown));
      shutdown.save(() -> naming(file, () -> AtomicFile.write(file, interruptible)));
    }
  }

  /** Puts the file's name into any failure. FastCSV throws its failures unchecked. */
  private static void naming(Path file, Writing writing) {
    try {
      writing.run();
    } catch (IOException failure) {
      throw FileErrors.unwritable(file, failure);
    } catch (UncheckedIOException failure) {
      throw FileErrors.unwritable(file, requireNonNull(failure.getCause()));
    }
  }

  private static OutputStream interruptible(OutputStream file, Shutdown shutdown) {
    return new FilterOutputStream(file) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        shutdown.checkNotInterrupted();
        out.write(bytes, offset, length);
      }
    };
  }

  private static void writeStream(Console console, Path file, AtomicFile.Content content)
      throws IOException {
    Optional<OutputStream> open = alreadyOpen(console, file);
    if (open.isPresent()) {
      content.writeTo(open.get());
      console.flush();
    } else {
      AtomicFile.write(file, content);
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
