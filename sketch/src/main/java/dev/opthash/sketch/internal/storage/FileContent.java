package dev.opthash.sketch.internal.storage;

import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Reads what {@link AtomicFile} wrote, which is the file's {@link Extent}. Each method first shows
 * the content's start to a check, so that a huge or endless foreign file is refused unread.
 */
public final class FileContent {
  /** Enough for a format's name and version. */
  private static final int START_BYTES = 6;

  private FileContent() {}

  /** Loads a file or a pipe. The parser throws {@link IllegalArgumentException} for damage. */
  public static <T> T load(Path file, Consumer<byte[]> checkStart, Function<byte[], T> parser)
      throws IOException {
    if (hasChannel(file)) {
      return InPlace.load(file, channel -> parser.apply(read(channel, checkStart)));
    }
    try (InputStream in = Files.newInputStream(file)) {
      return parser.apply(read(in, checkStart));
    }
  }

  /** Whether it is a file that can be mapped, and its first bytes pass a test. */
  public static boolean startsWith(Path file, Predicate<byte[]> test) throws IOException {
    return hasChannel(file)
        && InPlace.load(file, channel -> test.test(InPlace.read(channel, 0, START_BYTES)));
  }

  /** Pipes, and other file systems such as a jar's, may have neither channels nor locks. */
  public static boolean hasChannel(Path file) {
    return Files.isRegularFile(file) && file.getFileSystem().equals(FileSystems.getDefault());
  }

  public static byte[] read(FileChannel file, Consumer<byte[]> checkStart) throws IOException {
    Extent extent = checkedExtent(file, checkStart);
    return InPlace.read(file, extent.start(), (int) extent.length());
  }

  public static ByteBuffer map(FileChannel file, Consumer<byte[]> checkStart) throws IOException {
    Extent extent = checkedExtent(file, checkStart);
    return file.map(FileChannel.MapMode.READ_ONLY, extent.start(), extent.length());
  }

  private static Extent checkedExtent(FileChannel file, Consumer<byte[]> checkStart)
      throws IOException {
    Extent extent = InPlace.extent(file);
    checkStart.accept(
        InPlace.read(file, extent.start(), (int) Math.min(START_BYTES, extent.length())));
    if (extent.length() > Integer.MAX_VALUE - 8) {
      throw new BadArgumentException("it is damaged: it is longer than 2 GB");
    }
    return extent;
  }

  public static byte[] read(InputStream stream, Consumer<byte[]> checkStart) throws IOException {
    byte[] start = stream.readNBytes(START_BYTES);
    checkStart.accept(start);
    byte[] rest = stream.readAllBytes();
    return of(ByteBuffer.allocate(start.length + rest.length).put(start).put(rest).array());
  }

  /** The content of a whole file's bytes, which is nearly always that same array. */
  public static byte[] of(byte[] file) {
    Extent extent = Extent.of(file.length, file);
    return extent.length() == file.length
        ? file
        : Arrays.copyOfRange(file, (int) extent.start(), (int) (extent.start() + extent.length()));
  }
}
