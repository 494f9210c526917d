package dev.opthash.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.opthash.sketch.internal.SketchFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A kind of file that a command writes, and how to tell one from a user's own file. A header alone
 * is no proof, since a user's table may have the same one.
 *
 * @param name as a message says it, such as "a sketch"
 */
public record OutputKind(String name, Test test) {
  public static final OutputKind SKETCH = new OutputKind("a sketch", SketchFiles::isSketch);
  public static final OutputKind TABLE = new OutputKind("a packed table", SketchFiles::isTable);

  /** Enough for the head of a report's page, and for its JSON's title. */
  private static final int START_BYTES = 2_000;

  /** Tells whether a regular file is of the kind. */
  public interface Test {
    boolean matches(Path file) throws IOException;
  }

  /** Text whose start matches a regular expression, which must have words that only we write. */
  public static OutputKind text(String name, String start) {
    return new OutputKind(name, file -> Pattern.compile(start).matcher(startOf(file)).lookingAt());
  }

  private static String startOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(START_BYTES), ISO_8859_1);
    }
  }

  /** A file that cannot be read is of no known kind. */
  public boolean matches(Path file) {
    try {
      return test.matches(file);
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }
}
