package dev.opthash.natives.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes the libraries that a folder lacks. Each is written under another name and then renamed, so
 * no process sees half of one. Writers take turns under a lock, which the system frees when a
 * process dies, and each clears away what a killed one left.
 */
final class Unpacker {
  /**
   * A JVM may hold only one lock on a file. Equal string literals are one object in all its class
   * loaders, so copies of this class take turns too.
   */
  private static final Object IN_THIS_JVM = "dev.opthash.natives.internal.Unpacker.lock";

  private Unpacker() {}

  static void complete(Path folder, List<Packed> libraries) throws IOException {
    if (libraries.stream().allMatch(library -> library.isIn(folder))) {
      return;
    }
    Files.createDirectories(folder);
    synchronized (IN_THIS_JVM) {
      // A pending interrupt would close the channel. It is kept for the caller.
      boolean interrupted = Thread.interrupted();
      try (FileChannel lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE)) {
        lock.lock();
        deleteParts(folder);
        for (Packed library : libraries) {
          if (!library.isIn(folder)) {
            write(library, folder);
          }
        }
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }

  private static void deleteParts(Path folder) throws IOException {
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, "*.part")) {
      for (Path part : parts) {
        Files.deleteIfExists(part);
      }
    }
  }

  private static void write(Packed library, Path folder) throws IOException {
    Path part = Files.createTempFile(folder, library.name(), ".part");
    try {
      try (InputStream in = library.source().open();
          OutputStream out = Files.newOutputStream(part)) {
        in.transferTo(out);
      }
      Files.move(part, folder.resolve(library.name()), ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }
}
