package dev.opthash.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.opthash.learn.Prefix;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * The streams that the benchmarks read. System properties name them, so that forks see them too.
 */
final class Data {
  static final int MEMORY = 120_000;

  /** The property that names the stream of the table benchmarks, if it is not the gcide pairs. */
  static final String TABLE_STREAM = "opthash.stream";

  private Data() {}

  static Path gcideFile() {
    return Path.of(System.getProperty("opthash.gcide", "/usr/share/dictd/gcide.dict.dz"));
  }

  static Optional<Path> longsFile() {
    return Optional.ofNullable(System.getProperty("opthash.longs")).map(Path::of);
  }

  static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(
          (file.toString().endsWith("z") ? new GZIPInputStream(in) : in).readAllBytes(),
          ISO_8859_1);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Each two neighbouring runs of a to z in the dictionary, as a string object of its own. */
  static String[] gcidePairs() {
    String[] words =
        Pattern.compile("[a-z]+")
            .matcher(text(gcideFile()).toLowerCase(Locale.ROOT))
            .results()
            .map(word -> word.group())
            .toArray(String[]::new);
    return IntStream.range(1, words.length)
        .mapToObj(at -> words[at - 1] + " " + words[at])
        .toArray(String[]::new);
  }

  static long[] gcideCounts() {
    Prefix all = new Prefix();
    Stream.of(gcidePairs()).forEach(all::add);
    return IntStream.range(0, all.size()).mapToLong(all::count).toArray();
  }

  static Optional<Path> tableStreamFile() {
    return Optional.ofNullable(System.getProperty(TABLE_STREAM)).map(Path::of);
  }

  static String[] tableStream() {
    return tableStreamFile()
        .map(file -> text(file).lines().toArray(String[]::new))
        .orElseGet(Data::gcidePairs);
  }

  static long[] longs() {
    return text(longsFile().orElseThrow()).lines().mapToLong(Long::parseLong).toArray();
  }

  static Prefix firstTenth(String[] keys) {
    Prefix prefix = new Prefix();
    Arrays.stream(keys, 0, keys.length / 10).forEach(prefix::add);
    return prefix;
  }

  /** Puts the same text in new strings, so that none has a cached hash code or another owner. */
  static String[] renew(String[] keys) {
    Arrays.setAll(keys, at -> String.valueOf(keys[at].toCharArray()));
    return keys;
  }
}
