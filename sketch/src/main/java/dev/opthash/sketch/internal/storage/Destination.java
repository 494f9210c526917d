package dev.opthash.sketch.internal.storage;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a name leads to, once its symbolic links are followed.
 *
 * @param descriptor the number of the descriptor if it is one of this process
 */
public record Destination(Path path, Kind kind, OptionalInt descriptor) {
  /** How a destination is written. */
  public enum Kind {
    /** Nothing is there yet. */
    NEW,
    /** A regular file, which is replaced. */
    FILE,
    /** A device, a pipe or an open descriptor, which is written to. */
    STREAM
  }

  /** The limit of Linux. */
  private static final int MAX_LINKS = 40;

  private static final Pattern DESCRIPTOR =
      Pattern.compile("(?:/dev|/proc/(\\d+)(?:/task/\\d+)?)/fd/(\\d{1,9})");

  /** Follows links one at a time, since the last may dangle or stand for an open descriptor. */
  public static Destination of(Path name) throws IOException {
    Path path = name.toAbsolutePath();
    for (int links = 0; links <= MAX_LINKS; links++) {
      Path folder = path.getParent();
      Path real = folder == null ? path : folder.toRealPath().resolve(path.getFileName());
      Matcher descriptor = DESCRIPTOR.matcher(real.toString());
      if (descriptor.matches()) {
        boolean own =
            descriptor.group(1) == null || real.startsWith(Path.of("/proc/self").toRealPath());
        checkOpenForWriting(name, path);
        return new Destination(
            path,
            Kind.STREAM,
            own ? OptionalInt.of(Integer.parseInt(descriptor.group(2))) : OptionalInt.empty());
      }
      if (!Files.isSymbolicLink(path)) {
        return new Destination(path, kindOf(name), OptionalInt.empty());
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new FileSystemException(name.toString(), null, "its symbolic links form a loop");
  }

  /** Asks by the given name, so that a link which the system refuses to follow is refused. */
  private static Kind kindOf(Path name) throws IOException {
    try {
      return Files.readAttributes(name, BasicFileAttributes.class).isRegularFile()
          ? Kind.FILE
          : Kind.STREAM;
    } catch (NoSuchFileException absent) {
      return Kind.NEW;
    }
  }

  /**
   * A descriptor that the caller did not open may be one from which the JVM reads its own files.
   * Linux shows how a descriptor was opened in the mode of its link.
   */
  private static void checkOpenForWriting(Path name, Path link) throws IOException {
    if (!Files.exists(link, LinkOption.NOFOLLOW_LINKS)
        || !Files.getPosixFilePermissions(link, LinkOption.NOFOLLOW_LINKS)
            .contains(PosixFilePermission.OWNER_WRITE)) {
      throw new FileSystemException(name.toString(), null, "it is not open for writing");
    }
  }

  /** Writes to a stream, after whatever it holds already. */
  void append(AtomicFile.Content content) throws IOException {
    boolean output = descriptor.equals(OptionalInt.of(1));
    if (output || descriptor.equals(OptionalInt.of(2))) {
      // Left open, since the descriptor belongs to the process.
      content.writeTo(new FileOutputStream(output ? FileDescriptor.out : FileDescriptor.err));
      return;
    }
    try (OutputStream out =
        Files.newOutputStream(
            path,
            Files.isRegularFile(path) ? StandardOpenOption.APPEND : StandardOpenOption.WRITE)) {
      content.writeTo(out);
    }
  }

  /** Whether it is a device, a pipe or an open descriptor. */
  public boolean isStream() {
    return kind == Kind.STREAM;
  }
}
