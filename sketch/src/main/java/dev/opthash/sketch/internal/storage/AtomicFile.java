package dev.opthash.sketch.internal.storage;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/**
 * Writes a file so that a failure or a kill leaves the old content or the new. A new file is
 * renamed over the old one where that keeps its {@link FileAccess} and {@link AccessList}.
 * Otherwise it is written {@link InPlace}.
 */
public final class AtomicFile {
  /** Writes a file's content. It is asked once. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;

    default byte[] toBytes() throws IOException {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      writeTo(out);
      return out.toByteArray();
    }

    static Content of(byte[] bytes) {
      return new Content() {
        @Override
        public void writeTo(OutputStream out) throws IOException {
          for (int at = 0; at < bytes.length; at += Math.min(InPlace.CHUNK, bytes.length - at)) {
            out.write(bytes, at, Math.min(InPlace.CHUNK, bytes.length - at));
          }
        }

        @Override
        public byte[] toBytes() {
          return bytes;
        }
      };
    }
  }

  private AtomicFile() {}

  public static void write(Path path, byte[] bytes) throws IOException {
    write(path, Content.of(bytes));
  }

  public static void write(Path path, Content content) throws IOException {
    write(path, content, false);
  }

  /**
   * Writes a file whose {@link InPlace#LOCK_POSITION} this process holds, and keeps that lock until
   * the content is there. Copying an {@link AccessList} would lose it, so a file whose list may add
   * rights is written in place.
   */
  public static void writeLocked(Path path, byte[] bytes) throws IOException {
    write(path, Content.of(bytes), true);
  }

  private static void write(Path path, Content content, boolean isLocked) throws IOException {
    Destination destination = Destination.of(path);
    if (destination.isStream()) {
      destination.append(content);
      return;
    }
    Path target = destination.path();
    boolean exists = destination.kind() == Destination.Kind.FILE;
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString());
    }
    boolean copiesList = exists && AccessList.canBeKept(target);
    if (copiesList && isLocked) {
      copiesList = AccessList.mayAddRights(target);
      // Nobody loads a packed table to save it changed, so its lock may go early.
      if (copiesList && InPlace.writeUnlessMapped(target, content.toBytes())) {
        return;
      }
    }
    Optional<String> obstacle =
        exists && FileAccess.hasOtherNames(target)
            ? Optional.of("it has hard links")
            : replace(target, exists, copiesList, content);
    if (obstacle.isPresent()) {
      InPlace.write(target, content.toBytes(), obstacle.get());
    }
  }

  static Path hiddenBeside(Path file) {
    return file.resolveSibling(".opthash-" + Long.toHexString(new Random().nextLong()) + ".tmp");
  }

  /** If no new file can take the old one's place, says why, with the content not yet asked for. */
  private static Optional<String> replace(
      Path target, boolean exists, boolean copiesList, Content content) throws IOException {
    Path temporary = hiddenBeside(target);
    FileChannel channel;
    try {
      channel =
          copiesList
              ? AccessList.createLike(target, temporary)
              : FileChannel.open(
                  temporary,
                  Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                  exists ? FileAccess.ownerOnly(target) : new FileAttribute<?>[0]);
    } catch (FileSystemException closedFolder) {
      if (exists) {
        return Optional.of("no file can be made in its folder");
      }
      throw closedFolder;
    }
    try {
      try (channel) {
        if (exists && !FileAccess.copy(target, temporary)) {
          return Optional.of("a new one cannot be given its owner and group");
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      rename(temporary, target, exists);
      return Optional.empty();
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void rename(Path temporary, Path target, boolean exists) throws IOException {
    try {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException pinned) {
      // A file cannot be replaced while it is mounted into a container, or open on Windows.
      if (!exists) {
        throw pinned;
      }
      InPlace.write(
          target,
          Files.readAllBytes(temporary),
          whyNotRenamed(pinned, System.getProperty("os.name", "")));
      return;
    }
    // A rename changes the folder, so a power cut could undo it until the folder is synced.
    try (FileChannel folder = FileChannel.open(target.resolveSibling("."))) {
      folder.force(true);
    } catch (IOException unsupported) {
      // Not every system can. The file is replaced, and an error would have the work done twice.
    }
  }

  static String whyNotRenamed(FileSystemException refusal, String osName) {
    if (osName.startsWith("Windows")) {
      return "a program has it mapped or open, and Windows replaces no file that is in use";
    }
    return "the system refuses to rename a file over it"
        + (refusal.getReason() == null ? "" : " (" + refusal.getReason() + ")");
  }
}
