package dev.opthash.sketch.internal.storage;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

/** Who may use a file and by which names, all of which a file that replaces it has to keep. */
final class FileAccess {
  private FileAccess() {}

  static boolean isUnix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  static boolean hasOtherNames(Path file) throws IOException {
    return isUnix(file) && (int) Files.getAttribute(file, "unix:nlink") > 1;
  }

  /** What a replacement is created with, so that nobody else can open it too early. */
  static FileAttribute<?>[] ownerOnly(Path file) {
    return isUnix(file)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  /** Gives a new file the owner, group and mode of an old one. False if it cannot stand for it. */
  static boolean copy(Path old, Path fresh) throws IOException {
    if (!isUnix(old)) {
      return true;
    }
    PosixFileAttributes wanted = Files.readAttributes(old, PosixFileAttributes.class);
    PosixFileAttributeView view =
        Files.getFileAttributeView(fresh, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    PosixFileAttributes present = view.readAttributes();
    try {
      // The mode comes last, or it would open the file to the wrong group for a moment.
      if (!present.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (!present.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
      if (!present.permissions().equals(wanted.permissions())) {
        view.setPermissions(wanted.permissions());
      }
      return true;
    } catch (FileSystemException notAllowed) {
      return false;
    }
  }
}
