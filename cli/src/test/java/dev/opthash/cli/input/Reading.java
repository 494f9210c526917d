package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.Assertions;
import picocli.CommandLine;

/** Reads test input into rows written as {@code key=count[features]@label}. */
final class Reading {
  static final Wanted ALL = new Wanted(true, true, null);

  /**
   * picocli takes far longer to parse flags than a test takes to read, so each set is parsed once.
   */
  private static final Map<String, InputOptions> PARSED = new ConcurrentHashMap<>();

  private Reading() {}

  static InputOptions options(String flags) {
    String[] words = flags.isEmpty() ? new String[0] : flags.split(" ", -1);
    return PARSED.computeIfAbsent(
        flags, unused -> CommandLine.populateCommand(new InputOptions(), words));
  }

  static List<String> read(String text, String flags) {
    return read(text.getBytes(UTF_8), flags);
  }

  static List<String> read(byte[] bytes, String flags) {
    return read("-", new ByteArrayInputStream(bytes), flags, ALL);
  }

  static List<String> read(String text, String flags, Wanted wanted) {
    return read("-", new ByteArrayInputStream(text.getBytes(UTF_8)), flags, wanted);
  }

  /** The rows, and among them each note as it comes. */
  static List<String> read(String name, InputStream stdin, String flags, Wanted wanted) {
    List<String> rows = new ArrayList<>();
    try (RowReader reader =
        RowReader.open(name, options(flags), wanted, stdin, StopSignal.NEVER, rows::add)) {
      while (reader.next()) {
        rows.add(
            row(reader.key(), reader.count(), reader.features())
                + (wanted.labelColumn() == null ? "" : "@" + reader.label()));
      }
    }
    return rows;
  }

  static String row(String key, long count, double[] features) {
    return key + "=" + count + (features.length == 0 ? "" : Arrays.toString(features));
  }

  static AbstractStringAssert<?> assertRefused(String text, String flags) {
    return assertRefused(() -> read(text, flags));
  }

  static AbstractStringAssert<?> assertRefused(Runnable reading) {
    return Assertions.assertThat(
        assertThatExceptionOfType(InputException.class)
            .isThrownBy(reading::run)
            .actual()
            .getMessage());
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** A slow pipe, which gives a few bytes at a time and never has any ready. */
  static InputStream trickle(byte[] bytes, int step) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, step));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }
}
