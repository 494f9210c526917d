package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.ALL;
import static dev.opthash.cli.input.Reading.assertRefused;
import static dev.opthash.cli.input.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
  /** Bytes as ISO 8859-1: a byte-order mark, é, bytes that are not text, and other line breaks. */
  private static final String[] ODDITIES = {
    "\357\273\277",
    "\303\251",
    "\377",
    "\0",
    "\0\0\0\0",
    "\r",
    "\n",
    "\r\n",
    " ",
    "\t",
    "# ",
    "\"",
    "x"
  };

  /** With one byte a read, no block holds a whole row, so each is parsed in its turn. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"k\":\"key%d\",\"n\":%d,\"x\":0.5}|--key k --count n --features x",
        "ip [a b] \"key %d\" %d|--quoted --field 3,1 --count 4",
        "some key%d %d|--format lines --count last"
      })
  void rowsAndNotesAreThoseOfOneThread(String form, String flags) {
    SplittableRandom random = new SplittableRandom(flags.length());
    StringBuilder log = new StringBuilder();
    for (int row = 0; row < 30_000; row++) {
      StringBuilder line = new StringBuilder(form.formatted(row, random.nextInt(9)));
      if (row > 20_000 && random.nextInt(10) == 0) {
        int at = random.nextBoolean() ? 0 : random.nextInt(line.length() + 1);
        line.insert(at, ODDITIES[random.nextInt(ODDITIES.length)]);
      }
      log.append(line).append(row % 7 == 0 ? "\r\n" : "\n");
    }
    byte[] bytes = log.toString().strip().getBytes(ISO_8859_1);
    String skipping = flags + " --skip-bad-rows";
    List<String> expected = read("-", Reading.trickle(bytes, 1), skipping, ALL);
    String error = assertRefused(() -> read("-", Reading.trickle(bytes, 1), flags, ALL)).actual();
    assertThat(expected).hasSizeGreaterThan(29_000).last().asString().startsWith("Skipped");
    for (int step : new int[] {61, 20_011, Integer.MAX_VALUE}) {
      assertThat(read("-", Reading.trickle(bytes, step), skipping, ALL)).isEqualTo(expected);
      assertRefused(() -> read("-", Reading.trickle(bytes, step), flags, ALL)).isEqualTo(error);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64})
  void nearlyAllLinesAreParsedAheadAndComeInOrder(int processors) throws IOException {
    List<String> keys = new SplittableRandom(1).longs(200_000).mapToObj(Long::toString).toList();
    byte[] text = (String.join("\n", keys) + "\n").getBytes(UTF_8);
    InputOptions options = Reading.options("--field 1");
    List<String> seen = new ArrayList<>();
    int parsed = 0;
    try (ReadAhead ahead =
        new ReadAhead(
            new ByteArrayInputStream(text),
            () -> new FieldParser(options, ALL, false, new byte[0]),
            processors,
            1L << 32)) {
      while (seen.size() < keys.size()) {
        Values row = ahead.nextParsed();
        if (row != null) {
          int key = ahead.firstValue();
          seen.add(Utf8.decode(row.bytes(), row.start(key), row.end(key)));
          parsed++;
        } else {
          StringBuilder line = new StringBuilder();
          for (int b = ahead.read(); b != '\n'; b = ahead.read()) {
            line.append((char) b);
          }
          seen.add(line.toString());
        }
      }
      assertThat(ahead.read()).isEqualTo(-1);
    }
    assertThat(seen).isEqualTo(keys);
    assertThat(parsed)
        .isGreaterThanOrEqualTo(keys.size() - text.length / ReadAhead.MAX_BLOCK_BYTES);
  }

  @Test
  void aBadRowIsReportedBeforeDamageThatLiesAfterIt() {
    String good = "a b\n".repeat(100_000);
    byte[] packed = Reading.gzip((good + "c\n" + good).getBytes(UTF_8));
    byte[] cut = Arrays.copyOf(packed, packed.length - 9);
    assertRefused(() -> read(cut, "--field 2")).contains(":100001: ");
    assertRefused(() -> read(cut, "--field 1")).contains("cut short");
  }
}
