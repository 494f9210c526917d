package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReaderPropertiesTest {
  private static final List<String> KEY_PARTS =
      List.of("a", "Z", "007", "é", "東", "😀", ",", ";", "|", "\t", "\n", "\"", " ", "key", "NA");
  private static final List<String> NOISE =
      List.of(
          "key", "count", "sep=", ",", ",", ";", "\t", "|", "\n", "\n", "\n", "\r", "\"", " ",
          "   ", "1", "234", ".", "-", "e", "x", "é", "\uFEFF");
  private static final List<String> FLAGS =
      List.of(
          "",
          "--format csv",
          "--format tsv",
          "--format counts",
          "--header",
          "--format csv --no-header",
          "--key 2",
          "--count 1",
          "--features 2,x",
          "--delimiter space",
          "--encoding utf-16",
          "--encoding windows-1252");

  @Property(tries = 400, seed = "1")
  void tablesSurviveAnyDialect(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    boolean quoteAll = random.nextBoolean();
    char mark = pick(random, List.of('.', ','));
    char delimiter = pick(random, List.of(',', ';', '\t', '|'));
    CsvWriter.CsvWriterBuilder dialect =
        CsvWriter.builder()
            .fieldSeparator(delimiter)
            .lineDelimiter(
                pick(random, List.of(LineDelimiter.LF, LineDelimiter.CRLF, LineDelimiter.CR)));
    if (quoteAll) {
      dialect.quoteStrategy(QuoteStrategies.ALWAYS);
    }
    StringWriter text = new StringWriter().append(random.nextBoolean() ? "\uFEFF" : "");
    List<String> expected = new ArrayList<>();
    try (CsvWriter writer = dialect.build(text)) {
      writer.writeRecord("Count", "KEY", "x");
      for (int i = random.nextInt(20); i >= 0; i--) {
        String key = join(random, KEY_PARTS, 5);
        key = quoteAll ? key : "<" + key + ">";
        long count = random.nextLong() >>> (1 + random.nextInt(63));
        double x =
            random.nextBoolean() ? random.nextGaussian() * 1e9 : random.nextInt(9999) / 100.0;
        writer.writeRecord(Long.toString(count), key, Double.toString(x).replace('.', mark));
        expected.add(Reading.row(key, count, new double[] {x}));
      }
    }
    byte[] bytes = text.toString().getBytes(pick(random, List.of(UTF_8, UTF_16LE, UTF_16BE)));
    bytes = random.nextBoolean() ? Reading.gzip(bytes) : bytes;
    assertThat(Reading.read("-", Reading.trickle(bytes, 1 + random.nextInt(40)), "", Reading.ALL))
        .as(text.toString())
        .isEqualTo(expected);
  }

  @Property(tries = 30, seed = "2")
  void linesSurviveAnyBufferBoundary(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        join(
            random, List.of("a", "longer words", "é", "😀", " ", "\t", "\n", "\r", "\r\n"), 80_000);
    assertThat(
            Reading.read(
                "-",
                Reading.trickle(text.getBytes(UTF_8), 1 + random.nextInt(9000)),
                "",
                Reading.ALL))
        .isEqualTo(
            text.lines().filter(line -> !line.isBlank()).map(line -> line.strip() + "=1").toList());
  }

  @Property(tries = 4000, seed = "3")
  void anyBytesGiveRowsOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = join(random, NOISE, 40).getBytes(UTF_8);
    bytes = random.nextInt(10) == 0 ? Reading.gzip(bytes) : bytes;
    if (random.nextInt(10) == 0) {
      random.nextBytes(bytes);
    } else if (bytes.length > 0 && random.nextInt(4) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    Wanted wanted =
        new Wanted(random.nextBoolean(), random.nextBoolean(), random.nextInt(8) == 0 ? "x" : null);
    try {
      Reading.read("-", Reading.trickle(bytes, 7), pick(random, FLAGS), wanted);
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("standard input:").hasLineCount(1);
    }
  }

  @Property(tries = 3000, seed = "4")
  void validationAgreesWithTheJdk(@ForAll long seed) {
    Random random = new Random(seed);
    List<Integer> edges =
        List.of(0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xF5);
    byte[] bytes = new byte[1 + random.nextInt(4)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = pick(random, edges).byteValue();
    }
    assertThat(Utf8.firstInvalid(bytes, 0, bytes.length) < 0)
        .isEqualTo(Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes));
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String join(Random random, List<String> parts, int most) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most); i > 0; i--) {
      text.append(pick(random, parts));
    }
    return text.toString();
  }
}
