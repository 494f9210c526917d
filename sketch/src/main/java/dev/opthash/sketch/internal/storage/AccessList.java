package dev.opthash.sketch.internal.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * Keeps a file's POSIX access list. Java can neither read nor write one, but on Linux it copies one
 * with its file.
 */
final class AccessList {
  private AccessList() {}

  static boolean canBeKept(Path file) {
    return FileAccess.isUnix(file) && Files.isReadable(file);
  }

  /** Whether the mode allows a list that adds rights. Those show in the group's bits. */
  static boolean mayAddRights(Path file) throws IOException {
    String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    return !mode.substring(3, 6).equals(mode.substring(6));
  }

  /**
   * Makes an empty file with the list of an old one, and opens it for writing. That opens and
   * closes the old file, so this process loses its locks on it.
   */
  static FileChannel createLike(Path old, Path fresh) throws IOException {
    // A copy gets its content before its group and its list, so it is made where nobody can look.
    Path closed =
        Files.createDirectory(
            AtomicFile.hiddenBeside(old),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    Path copy = closed.resolve("copy");
    try {
      FileTurn turn = FileTurn.take(FileTurn.identity(old));
      try {
        Files.copy(old, copy, StandardCopyOption.COPY_ATTRIBUTES);
      } finally {
        turn.end();
      }
      FileChannel channel = FileChannel.open(copy, WRITE, TRUNCATE_EXISTING, NOFOLLOW_LINKS);
      try {
        Files.move(copy, fresh);
      } catch (IOException failure) {
        channel.close();
        throw failure;
      }
      return channel;
    } finally {
      Files.deleteIfExists(copy);
      Files.delete(closed);
    }
  }
}
