package dev.opthash.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Makes the processes that change one sketch take turns. The lock is on a file beside it, since the
 * sketch itself is replaced. The system releases it if its holder is killed.
 */
final class SketchLock implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;

  private SketchLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Runs a change while holding the lock. A pipe or a device has no counts to lose, and no lock.
   */
  static void around(Console console, Path sketch, Runnable change) {
    if (Storage.isStandard(sketch) || !Files.isRegularFile(sketch)) {
      change.run();
      return;
    }
    try (SketchLock unused = acquire(console, sketch.toRealPath())) {
      change.run();
    } catch (IOException failure) {
      throw new Failure(sketch + ": cannot lock it: " + Storage.cause(failure));
    }
  }

  private static SketchLock acquire(Console console, Path sketch) throws IOException {
    Path file = sketch.resolveSibling("." + sketch.getFileName() + ".lock");
    for (boolean waited = false; ; waited = true) {
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        if (!waited) {
          console.note("Waiting for another process that is changing " + sketch + ".");
        }
        channel.lock();
      }
      if (channel.size() == 0) {
        return new SketchLock(file, channel);
      }
      channel.close();
      if (Files.exists(file) && file.toFile().length() > 0) {
        throw new IOException(file + " is in the way");
      }
    }
  }

  /** Marks the deleted file, so that whoever was waiting on it knows to start again. */
  @Override
  public void close() throws IOException {
    try (channel) {
      if (file.toFile().delete()) {
        channel.write(ByteBuffer.wrap(new byte[1]));
      }
    }
  }
}
