package dev.opthash.sketch.internal.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * Gives a file new content while it stays the same file, with its owner and all its names. At every
 * moment its {@link Extent} is the whole old content or the whole new.
 *
 * <pre>
 * | old |     | pointer to old |    1. mark where the old content ends
 * | old | new | pointer to old |    2. add the new; a full disk shows here
 * | old | new | pointer to new |    3. commit
 * | new | new | pointer to new |    4. copy it to the front
 * | new |                           5. cut off the rest
 * </pre>
 */
public final class InPlace {
  /** The byte that a writer locks. It is past any content, since locks on Windows bar reading. */
  private static final long WRITING = Long.MAX_VALUE - 1;

  /** A byte that is left for callers to lock for longer, as from a load to a save. */
  public static final long LOCK_POSITION = WRITING - 1;

  /** The JDK copies what it reads or writes in one call to native memory, so calls stay small. */
  static final int CHUNK = 1 << 20;

  /** How a packed table starts. Readers map those, so their bytes must never change. */
  private static final byte[] MAPPED = {'O', 'P', 'T', 'T'};

  /** Reads a file's content, and throws {@link IllegalArgumentException} if it is damaged. */
  interface Loader<T> {
    T load(FileChannel file) throws IOException;
  }

  private InPlace() {}

  /**
   * @param obstacle why no new file can take this one's place
   */
  static void write(Path path, byte[] bytes, String obstacle) throws IOException {
    if (!writeUnlessMapped(path, bytes)) {
      throw new FileSystemException(
          path.toString(),
          null,
          "it is a packed table that no new file can replace, as "
              + obstacle
              + "; writing into it would give its readers wrong counts, so delete it first or"
              + " choose another name");
    }
  }

  /** False, with nothing changed, if the file is a packed table. */
  static boolean writeUnlessMapped(Path path, byte[] bytes) throws IOException {
    try (OpenFile file = OpenFile.of(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      FileChannel channel = file.channel;
      file.takeTurn();
      channel.lock(WRITING, 1, false);
      if (Arrays.equals(MAPPED, read(channel, extent(channel).start(), MAPPED.length))) {
        return false;
      }
      write(channel, bytes);
      return true;
    }
  }

  static void write(FileChannel file, byte[] bytes) throws IOException {
    long size = file.size();
    Extent old = extent(file);
    Extent fresh = new Extent(Math.max(size, bytes.length), bytes.length);
    long pointer = fresh.pointerPosition();
    try {
      put(file, pointer, old.pointer(), 0);
      // If the file grows, the space that step 4 needs is taken now.
      put(file, 0, bytes, (int) Math.min(size, bytes.length));
      put(file, fresh.start(), bytes, 0);
      put(file, pointer, fresh.pointer(), 0);
    } catch (IOException failure) {
      try {
        file.truncate(size);
      } catch (IOException also) {
        failure.addSuppressed(also);
      }
      throw failure;
    }
    try {
      put(file, 0, bytes, 0);
      file.truncate(bytes.length);
      file.force(true);
    } catch (IOException failure) {
      throw new IOException(
          "the new content is saved, and a sketch will load with it, but it could not be moved to"
              + " the start of the file: "
              + failure.getMessage(),
          failure);
    }
  }

  /** Writes {@code bytes[i]} at {@code position + i} for each i from {@code from}, and syncs. */
  private static void put(FileChannel file, long position, byte[] bytes, int from)
      throws IOException {
    for (int at = from; at < bytes.length; ) {
      at +=
          file.write(ByteBuffer.wrap(bytes, at, Math.min(CHUNK, bytes.length - at)), position + at);
    }
    file.force(true);
  }

  static Extent extent(FileChannel file) throws IOException {
    long size = file.size();
    return Extent.of(
        size, read(file, size - Math.min(size, Extent.POINTER_BYTES), Extent.POINTER_BYTES));
  }

  /** Reads so many bytes, of which those past the file's end are 0. */
  static byte[] read(FileChannel file, long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    for (int at = 0; at < length; ) {
      int read = file.read(ByteBuffer.wrap(bytes, at, Math.min(CHUNK, length - at)), position + at);
      if (read < 0) {
        break;
      }
      at += read;
    }
    return bytes;
  }

  /**
   * Loads what a regular file holds. What looks damaged may have been read during a write in place,
   * so it is read once more while no such write can run.
   */
  static <T> T load(Path path, Loader<T> loader) throws IOException {
    try (OpenFile file = OpenFile.of(path)) {
      try {
        return loader.load(file.channel);
      } catch (IllegalArgumentException damaged) {
        file.takeTurn();
        try {
          file.channel.lock(WRITING, 1, true);
        } catch (IOException noLocks) {
          throw damaged;
        }
        return loader.load(file.channel);
      }
    }
  }
}
