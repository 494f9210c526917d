package dev.opthash.sketch.internal.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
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

  private static boolean isUnix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix");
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
    String mode = PosixFilePermissions.toString(wanted.permissions());
    // The rights that an access list adds show in the group's bits.
    boolean groupDiffers = !mode.substring(3, 6).equals(mode.substring(6));
    if ((int) Files.getAttribute(old, "unix:nlink") > 1
        || (groupDiffers && hasAccessList(old, fresh))) {
      return false;
    }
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

  /**
   * Whether either file has an access control list; a new one may inherit its folder's. Java cannot
   * read these, but {@code ls -l} marks them with a plus after the ten characters of the mode.
   */
  private static boolean hasAccessList(Path old, Path fresh) {
    if (!old.getFileSystem().equals(FileSystems.getDefault())) {
      return false;
    }
    ProcessBuilder ls = new ProcessBuilder("/bin/ls", "-lnq", old.toString(), fresh.toString());
    try (InputStream listing =
        ls.redirectError(ProcessBuilder.Redirect.DISCARD).start().getInputStream()) {
      return new String(listing.readAllBytes(), ISO_8859_1)
          .lines()
          .anyMatch(line -> line.startsWith("+", 10));
    } catch (IOException noSuchCommand) {
      return false;
    }
  }
}
