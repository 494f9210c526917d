package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.ALL;
import static dev.opthash.cli.input.Reading.assertRefused;
import static dev.opthash.cli.input.Reading.gzip;
import static dev.opthash.cli.input.Reading.read;
import static java.io.InputStream.nullInputStream;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsUnicodeWithOrWithoutAMark(String encoding) {
    for (String mark : new String[] {"", "\uFEFF"}) {
      byte[] bytes = (mark + "key,count\r\ncafé😀,2\r\n").getBytes(Charset.forName(encoding));
      assertThat(read(bytes, "")).containsExactly("café😀=2");
      assertThat(read(gzip(bytes), "")).containsExactly("café😀=2");
    }
  }

  @Test
  void aCodePageMustBeNamedEvenIfItShowsLate() {
    byte[] bytes = ("a\n".repeat(100_000) + "café €\n").getBytes(Charset.forName("windows-1252"));
    assertRefused(() -> read(bytes, ""))
        .startsWith("standard input:100001: byte 0xE9")
        .contains("--encoding windows-1252");
    assertThat(read(bytes, "--encoding windows-1252")).endsWith("café €=1");
  }

  @Test
  void aMarkOutranksTheFlag() {
    assertThat(read("\uFEFFé", "--encoding windows-1252")).containsExactly("é=1");
  }

  @Test
  void namesTheLineOfBrokenUtf16() {
    byte[] bytes = "\uFEFFa\nb\nc".getBytes(UTF_16LE);
    assertRefused(() -> read(Arrays.copyOf(bytes, bytes.length - 1), ""))
        .startsWith("standard input:3:")
        .contains("UTF-16");
  }

  @Test
  void asksATerminalForItsEndOnlyOnce() {
    ByteArrayInputStream terminal =
        new ByteArrayInputStream("a\n".getBytes(UTF_8)) {
          private boolean ended;

          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            assertThat(ended).as("a read after the end").isFalse();
            int read = super.read(into, offset, length);
            ended = read < 0;
            return read;
          }
        };
    assertThat(read("-", terminal, "", ALL)).containsExactly("a=1");
  }

  @Test
  void refusesBinaryFiles() {
    assertRefused("PK\3\4rest", "").contains("save it as CSV");
    assertRefused("BZh91AY&SY", "").contains("not with gzip");
    assertRefused(() -> read(new byte[1000], "")).contains("not text");
  }

  @Test
  void readsEveryGzipMemberOfASlowPipe() {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.writeBytes(gzip("a\n".repeat(200).getBytes(UTF_8)));
    joined.writeBytes(gzip("b\n".getBytes(UTF_8)));
    assertThat(read("-", Reading.trickle(joined.toByteArray(), 1), "", ALL)).hasSize(201);
  }

  @Test
  void refusesBrokenGzip() {
    byte[] bytes = gzip("key,count\na,1\n".repeat(100).getBytes(UTF_8));
    assertRefused(() -> read(Arrays.copyOf(bytes, bytes.length - 10), "")).contains("cut short");
    bytes[bytes.length - 6] ^= 1;
    assertRefused(() -> read(bytes, "")).contains("damaged");
  }

  @Test
  void refusesWhatIsNoFile() {
    String missing = folder.resolve("missing").toString();
    assertRefused(() -> read(missing, nullInputStream(), "", ALL))
        .isEqualTo(missing + ": no such file");
    assertRefused(() -> read(folder.toString(), nullInputStream(), "", ALL)).contains("folder");
  }

  @Test
  void theEndingChoosesATable() throws IOException {
    Path file = Files.write(folder.resolve("Prefix.CSV.gz"), gzip("\na,2\n".getBytes(UTF_8)));
    try (RowReader reader =
        RowReader.open(
            file.toString(),
            new InputOptions(),
            ALL,
            nullInputStream(),
            StopSignal.NEVER,
            note -> {})) {
      assertThat(reader.next()).isTrue();
      assertThat(new String(reader.keyBytes(), reader.keyOffset(), reader.keyLength(), UTF_8))
          .isEqualTo("a");
      assertThat(reader.count()).isEqualTo(2);
      assertThat(reader.error("cause")).hasMessage(file + ":2: cause");
      assertThat(reader.next()).isFalse();
      assertThat(reader.bytesRead())
          .isEqualTo(reader.size().orElseThrow())
          .isEqualTo(Files.size(file));
    }
  }
}
