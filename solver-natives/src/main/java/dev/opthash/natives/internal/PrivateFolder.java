package dev.opthash.natives.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Set;

/**
 * The user's own folder within a temporary folder that others may share. Code is loaded from it, so
 * it must be a real folder, owned by the user, and closed to everyone else.
 */
final class PrivateFolder {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");

  private static final int MAX_NAMES = 100;

  private PrivateFolder() {}

  /**
   * Finds or makes {@code opthash-USER}. If something else has that name it is left alone, and
   * {@code opthash-USER-1} is next, so that every run comes to the same folder.
   */
  static Path in(Path temporary) throws IOException {
    UserPrincipal user = probe(temporary);
    String name = "opthash-" + user.getName().replaceAll("[^A-Za-z0-9._-]", "_");
    for (int attempt = 0; attempt < MAX_NAMES; attempt++) {
      Path folder = temporary.resolve(attempt == 0 ? name : name + "-" + attempt);
      boolean made = make(folder);
      if (isPrivate(folder, user)) {
        return folder;
      }
      if (made) {
        Files.delete(folder);
        throw new IOException("its file system cannot keep a folder private");
      }
    }
    throw new IOException(name + " and the names after it are taken");
  }

  /**
   * Makes an empty file, to learn who we are and whether programs may run here. The property {@code
   * user.name} would not do: it is "?" for a user without an account, as in many containers.
   */
  private static UserPrincipal probe(Path temporary) throws IOException {
    Path probe = Files.createTempFile(temporary, "opthash", ".probe", ownerOnly(temporary));
    try {
      if (isPosix(temporary) && !Files.isExecutable(probe)) {
        throw new IOException("it forbids programs (noexec)");
      }
      return Files.getOwner(probe);
    } finally {
      Files.deleteIfExists(probe);
    }
  }

  private static boolean make(Path folder) throws IOException {
    try {
      Files.createDirectory(folder, ownerOnly(folder));
      return true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  /** Windows has no modes. There the folder inherits the access of the user's temporary folder. */
  private static boolean isPrivate(Path folder, UserPrincipal user) throws IOException {
    return Files.isDirectory(folder, NOFOLLOW_LINKS)
        && Files.getOwner(folder, NOFOLLOW_LINKS).equals(user)
        && (!isPosix(folder)
            || Files.getPosixFilePermissions(folder, NOFOLLOW_LINKS).equals(OWNER_ONLY));
  }

  private static FileAttribute<?>[] ownerOnly(Path path) {
    return isPosix(path)
        ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(OWNER_ONLY)}
        : new FileAttribute<?>[0];
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
