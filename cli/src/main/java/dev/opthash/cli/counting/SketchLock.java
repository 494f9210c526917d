package dev.opthash.cli.counting;

import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.CommandFailedException;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileErrors;
import dev.opthash.cli.output.FileNames;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.Saver;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.sketch.internal.storage.InPlace;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Makes the processes that change one sketch take turns. The lock is on the sketch itself, so
 * whoever may write it may lock it, by any of its names. The system releases it if its holder is
 * killed, and nothing is left behind.
 */
final class SketchLock {
  private SketchLock() {}

  /**
   * Runs a change while holding the lock. A pipe or a device has no counts to lose, and no lock.
   *
   * <p>A process loses its lock when it closes any channel to the file. So the change must load
   * sketches through the function that it is given, and save as its last use of the file.
   */
  static void around(Console console, Path sketch, Consumer<Function<Path, Sketch>> change) {
    if (!OutputChecks.isExistingFile(sketch)) {
      change.accept(file -> SketchLoader.load(console, file));
      return;
    }
    try {
      for (boolean waited = false; ; ) {
        try (FileChannel held = open(sketch)) {
          if (held.tryLock(InPlace.LOCK_POSITION, 1, false) == null) {
            if (!waited) {
              console.note("Waiting for another process that is changing " + sketch + ".");
            }
            waited = true;
            held.lock(InPlace.LOCK_POSITION, 1, false);
          }
          // A save replaces the file, so while we waited the name may have come to mean a new one.
          // In that case we hold the lock of the old file, and must go round again.
          try (FileChannel named = open(sketch)) {
            if (isLockedHere(named)) {
              change.accept(
                  file ->
                      !FileNames.isDash(file) && FileNames.sameFile(file, sketch)
                          ? SketchLoader.load(
                              file, () -> Sketch.fromBytes(SketchFiles.readBytes(held)))
                          : SketchLoader.load(console, file));
              return;
            }
          }
        }
      }
    } catch (AccessDeniedException denied) {
      throw FileErrors.unwritable(sketch, denied);
    } catch (IOException failure) {
      throw new CommandFailedException(sketch + ": cannot lock it: " + FileErrors.cause(failure));
    }
  }

  /**
   * Loads a sketch, changes it and saves it, under its lock. If the change throws, the file stays
   * as it was.
   *
   * @param inputs the other files that the change reads, which must not be the sketch
   * @param change gives the notes to show once the sketch is saved
   */
  static void change(
      Console console, Path file, List<String> inputs, Function<Sketch, List<String>> change) {
    if (FileNames.isDash(file)) {
      throw new BadArgumentException("the sketch must be a file, since it is written back");
    }
    Path target = target(file);
    if (Files.isRegularFile(target) && OutputChecks.isStream(target)) {
      throw new InputException(file + ": the sketch must have a name, since it is written back");
    }
    for (String input : inputs) {
      if (!input.equals("-") && FileNames.sameFile(target, Path.of(input))) {
        throw new InputException(input + ": it is the sketch itself, and no stream of keys");
      }
    }

    around(
        console,
        target,
        loader -> {
          Sketch sketch = loader.apply(target);
          List<String> notes = change.apply(sketch);
          Saver.save(console, target, sketch.toBytes());
          notes.forEach(console::note);
        });
  }

  /**
   * The sketch's real path. The name given may be a link such as /dev/fd/3, and saving to that
   * would append to the file instead of replacing it.
   */
  private static Path target(Path file) {
    try {
      return Files.isSymbolicLink(file) ? file.toRealPath() : file;
    } catch (IOException unreadable) {
      // The load that follows fails too, and reports the cause.
      return file;
    }
  }

  /** Saves a sketch, after waiting for any update of the old one, which would overwrite it. */
  static void replace(Console console, Path sketch, byte[] bytes) {
    around(console, sketch, unusedLoader -> Saver.save(console, sketch, bytes));
  }

  private static FileChannel open(Path sketch) throws IOException {
    return Files.isReadable(sketch)
        ? FileChannel.open(sketch, StandardOpenOption.READ, StandardOpenOption.WRITE)
        : FileChannel.open(sketch, StandardOpenOption.WRITE);
  }

  /**
   * Whether this process holds the lock of the channel's file already. Java refuses a second lock
   * on one file, and that is its only way to tell whether two open channels lead to the same file.
   */
  private static boolean isLockedHere(FileChannel channel) throws IOException {
    try {
      channel.tryLock(InPlace.LOCK_POSITION, 1, false);
      return false;
    } catch (OverlappingFileLockException sameFile) {
      return true;
    }
  }
}
