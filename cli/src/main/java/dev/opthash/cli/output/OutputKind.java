package dev.opthash.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.opthash.sketch.internal.SketchFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * A kind of file that a command writes, and how to know one by its first bytes.
 *
 * @param name as a message says it, such as "a sketch"
 */
public record OutputKind(String name, Test test) {
  public static final OutputKind SKETCH = new OutputKind("a sketch", SketchFiles::isSketch);
  public static final OutputKind TABLE = new OutputKind("a packed table", SketchFiles::isTable);

  private static final int START_BYTES = 2_000;

  /** Tells whether a regular file is of the kind. */
  public interface Test {
    boolean matches(Path file) throws IOException;
  }

  /** Text, plain or compressed with gzip, whose start matches a regular expression. */
  public static OutputKind text(String name, String start) {
    return new OutputKind(name, file -> Pattern.compile(start).matcher(startOf(file)).lookingAt());
  }

  private static String startOf(Path file) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(START_BYTES), ISO_8859_1);
    }
    if (!start.startsWith("\037\213")) {
      return start;
    }
    try (InputStream in = Files.newInputStream(file);
        InputStream plain = new GZIPInputStream(in)) {
      return new String(plain.readNBytes(START_BYTES), ISO_8859_1);
    }
  }

  /** A file that cannot be read is of no known kind. */
  boolean matches(Path file) {
    try {
      return test.matches(file);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
