package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.opthash.cli.output.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One run of the command, in this process. */
public record Cli(int exitCode, String out, String err) {
  public static Cli run(Object... args) {
    return piped("", args);
  }

  public static Cli piped(String input, Object... args) {
    return reading(new ByteArrayInputStream(input.getBytes(UTF_8)), args);
  }

  public static Cli fed(byte[] input, Object... args) {
    return reading(new ByteArrayInputStream(input), args);
  }

  /** A run that ends with an internal error if it reads standard input. */
  public static Cli unfed(Object... args) {
    return reading(
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("standard input was read");
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            return read();
          }
        },
        args);
  }

  static Cli reading(InputStream in, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(in, out, err, false);
    int exitCode = Main.run(console, Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Cli(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The output of a run that must succeed. */
  public String text() {
    assertThat(exitCode).as(err).isZero();
    return out;
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper()
        .enable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .readTree(text());
  }

  public void isRefused(String... causes) {
    assertThat(exitCode).as(err).isEqualTo(2);
    assertThat(err).contains(causes).doesNotContain("Exception", "\tat ");
    assertThat(out).isEmpty();
  }

  /** A file of the optional reference data. Without it, the test is skipped. */
  public static Path shared(String name) {
    Path file = Path.of(System.getProperty("opthash.shared", "absent"), name);
    assumeTrue(Files.exists(file), "the reference data is absent");
    return file;
  }
}
