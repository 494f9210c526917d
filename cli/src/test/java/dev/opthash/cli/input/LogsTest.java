package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.ALL;
import static dev.opthash.cli.input.Reading.assertRefused;
import static dev.opthash.cli.input.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogsTest {
  /** With ' for a quote. */
  private static String json(String... lines) {
    return String.join("\n", lines).replace('\'', '"');
  }

  @Test
  void pathsFindNestedDottedAndNumberedFields() {
    String log =
        json(
            "{'req': {'pathname': 0, 'path': '/a\\tb'}, 'path': 'no', 'n': 2}",
            "",
            "{'n': '3', 'req.path': 7.50, 'other': {'req': {'path': 'no'}}}",
            "{'req': {'path': 'old', 'path': true}, 'n': 1e1}",
            "{'req': {'path': ''}, 'n': 0}");
    List<String> rows = List.of("/a\tb=2", "7.50=3", "true=10", "=0");
    assertThat(read(log, "--key req.path --count n")).isEqualTo(rows);
    assertThat(read(log.replace("\n", "\r\n").getBytes(UTF_16), "--key req.path --count n"))
        .isEqualTo(rows);
    assertThat(
            read(
                json("{'tags': ['a', {'b': 'c'}], 'x': -1.5, 'day': 4}"),
                "--key tags.1.b --features x",
                new Wanted(true, true, "day")))
        .containsExactly("c=1[-1.5]@4");
  }

  @Test
  void withNoKeyWholeLinesCountAndANoteNamesTheFlag() {
    List<String> rows = read(json("{'a': 1}"), "");
    assertThat(rows.get(0)).contains("looks like JSON Lines", "--key");
    assertThat(rows).hasSize(2).endsWith("{\"a\": 1}=1");
    assertThat(read(json("{'a': 1}"), "--format lines")).hasSize(1);
    assertThat(read(json("id\tdoc", "{'a': 1}\t{'b': 2}"), "--key doc --count none"))
        .containsExactly("{\"b\": 2}=1");
    assertRefused(json("{'a': 1}"), "--format jsonl").contains("no field \"key\"", "--key");
  }

  @Test
  void aMissingFieldIsReportedWithThoseThatAreThere() {
    String row = json("{'ip': 'a', 'tags': [1], 'req': {'path': '/'}, 'a\\u001bb': null}");
    assertRefused(row, "--key path")
        .endsWith("no field \"path\"; it has \"ip\", \"req.path\", \"a b\"");
    assertRefused(row, "--key ip --count n --skip-bad-rows").contains("\"n\"; it has \"ip\"");
    assertRefused(json("{'a': []}"), "--key b").endsWith("no field \"b\"");
    assertRefused(json("{" + "'a': 1, ".repeat(30) + "'z': 1}"), "--key b")
        .endsWith("; it has " + "\"a\", ".repeat(12) + "...");
  }

  @Test
  void jsonIsFoundBelowABannerAndATableBelowAJsonTitle() {
    String log =
        json("script starts", "pid 1", "ready", "go", "{'ip': 'a', 'ms': NaN, 'count': 5}");
    assertThat(read(log, "--key ip --skip-bad-rows"))
        .contains("a=1")
        .anyMatch(note -> note.contains("--count count"));
    assertRefused(json("{'ip': 'a'}"), "--count none").contains("--key req.path");
    for (String flags : List.of("", "--key key")) {
      assertThat(read(json("{'exported':'2024'}", "key\tcount", "a\t5"), flags))
          .containsExactly("a=5");
    }
  }

  @Test
  void aSkippedRowChangesNoOther() {
    assertThat(read("key,count\na,5\nb,3,x\nc,2\nd,1\nTotal,11\n", "--skip-bad-rows"))
        .doesNotContain("Total=11")
        .contains("d=1");
    assertThat(read("a 1,5\nb 2,000\nc -\n", "--field 1 --count 2 --skip-bad-rows"))
        .startsWith("b=2000", "c=0");
    String flags = "--header --key 1 --count 2 --skip-bad-rows";
    assertThat(read("key,count\n\"café\nbar\",5\na,1\n".getBytes(ISO_8859_1), flags))
        .satisfiesExactly(
            row -> assertThat(row).isEqualTo("a=1"),
            note -> assertThat(note).contains("Skipped 1 bad row", ":2: ", "not valid UTF-8"));
    assertRefused(() -> read("key,count\na,1\n\"a\0\nbar\",5\n", flags)).contains("a zero byte");
    assertRefused(() -> read("clé,n\na,7\nb,8\n".getBytes(ISO_8859_1), flags))
        .contains("not valid UTF-8");
  }

  @Test
  void whatFollowsGzipDataIsNotDroppedInSilence() {
    byte[] member = Reading.gzip("a\n".getBytes(UTF_8));
    byte[] file = ByteBuffer.allocate(2 * member.length + 9).put(member).put(member).array();
    assertThat(read(file, "")).containsExactly("a=1", "a=1");
    Arrays.fill(file, 2 * member.length, file.length, (byte) 'b');
    for (int step : new int[] {1, 1_000}) {
      assertThat(read("-", Reading.trickle(file, step), "", ALL))
          .hasSize(3)
          .anyMatch(note -> note.contains("was not read"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'k': 'b', 'n': 1|cut short",
        "{'k': 'b', 'n': 1} {}|more follows",
        "{'k': b}|not valid JSON, near byte",
        "['b']|not a JSON object",
        "{'n': 1}|no field",
        "{'k': null, 'n': 1}|is null",
        "{'k': {}, 'n': 1}|is an object",
        "{'k': 'b', 'n': -1}|is negative",
        "{'k': 'b', 'n': 1.5}|not a whole number",
        "{'k': 'b', 'n': DEEP|beyond a limit",
        "{'k': '\377', 'n': 1}|not valid UTF-8",
        "{'k': 'ZERO', 'n': 1}|a zero byte",
        "{'k': 'LONG', 'n': 1}|longer than 4 MB"
      })
  void aBadRowStopsTheReadingOrIsSkippedAndCounted(String row, String cause) {
    String bad =
        row.replace("DEEP", "[".repeat(600))
            .replace("ZERO", "\0")
            .replace("LONG", "x".repeat(9_000_000));
    byte[] log =
        json("{'k': 'a', 'n': 1}", bad + "\r", "{'k': 'c', 'n': 1}", bad).getBytes(ISO_8859_1);
    assertRefused(() -> read(log, "--key k --count n"))
        .startsWith("standard input:2: ")
        .contains(cause);
    List<String> rows = read(log, "--key k --count n --skip-bad-rows");
    assertThat(rows).hasSize(3).startsWith("a=1", "c=1");
    assertThat(rows.get(2))
        .startsWith("Skipped 2 bad rows of standard input. The first: standard input:2: ");
  }

  @Test
  void tablesSkipRowsTooButNeverPastAnOpenQuote() {
    assertThat(read("key,count\na,1\nb,x\nc\nd,4\n\"e\"f,5\ng,6\n", "--skip-bad-rows"))
        .startsWith("a=1", "d=4", "g=6")
        .anyMatch(note -> note.startsWith("Skipped 3 bad rows"));
    assertRefused("key,count\na,1\n\"b,2\nc,3\n", "--skip-bad-rows").contains("never closes");
    assertRefused("a b\nc d\n", "--field 3 --skip-bad-rows")
        .contains(":1: ", "no row of the file was good");
  }

  @Test
  void fieldsAreSplitAsAwkDoes() {
    String log = "  10.0.0.1 \"GET\t/a\"  200\r\n\r\n10.0.0.2 \"GET /b\" 7 more\r\n";
    assertThat(read(log, "--field 1")).containsExactly("10.0.0.1=1", "10.0.0.2=1");
    assertThat(read(log, "--field 3 --count 4")).containsExactly("/a\"=200", "/b\"=7");
    assertThat(read(log, "--field 5 --header")).containsExactly("more=1");
    assertRefused(log, "--field 5")
        .isEqualTo("standard input:1: the line has 4 fields, and no field 5");
    assertRefused(log, "--field 0").contains("a number from 1");
    assertRefused(log, "--field 1 --key a").contains("goes with none of");
    assertRefused(log, "--field 1 --count bytes").contains("a field's number");
  }

  @Test
  void zstdIsReadFrameAfterFrameAndDamageIsAnError() {
    byte[] frame = Zstd.compress("a\nb\n".getBytes(UTF_8));
    byte[] skipped = {0x50, 0x2A, 0x4D, 0x18, 1, 0, 0, 0, 9};
    byte[] file =
        ByteBuffer.allocate(9 + 2 * frame.length).put(skipped).put(frame).put(frame).array();
    assertThat(read("-", Reading.trickle(file, 3), "", ALL))
        .containsExactly("a=1", "b=1", "a=1", "b=1");
    for (int cut = 1; cut < frame.length; cut++) {
      byte[] shorter = Arrays.copyOf(file, file.length - cut);
      assertRefused(() -> read(shorter, "--skip-bad-rows")).contains("the zstd data is cut short");
    }
    byte[] large = Zstd.compress("abc\n".repeat(1 << 17).getBytes(UTF_8));
    assertThat(read(large, "")).hasSize(1 << 17);
    assertRefused(() -> read(Arrays.copyOf(large, large.length + 9), ""))
        .contains("the zstd data is damaged");
  }

  @Test
  void aHeaderIsNeverSkipped() {
    byte[] table = "key,année,count\na,2020,5\nb,2021,7\n".getBytes(ISO_8859_1);
    assertRefused(() -> read(table, "--format csv --skip-bad-rows"))
        .contains(":1:", "not valid UTF-8", "--no-header");
    byte[] titled = "Views\nkey,année,count\na,2020,5\nb,2021,7\n".getBytes(ISO_8859_1);
    assertRefused(() -> read(titled, "--format csv --skip-bad-rows"))
        .contains(":2:", "not valid UTF-8");
    assertThat(read(table, "--format csv --skip-bad-rows --no-header --count 3 --features none"))
        .startsWith("a=5", "b=7");
  }

  @Test
  void aGzipMemberThatIsCutInItsHeaderIsAnError() {
    byte[] member = Reading.gzip("a\n".getBytes(UTF_8));
    for (int kept = 1; kept < 10; kept++) {
      byte[] file =
          ByteBuffer.allocate(member.length + kept).put(member).put(member, 0, kept).array();
      assertRefused(() -> read(file, "")).contains("cut short");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "%s,%d # --format csv",
        "%s %d # --field 1 --count 2",
        "%2$d %1$s # --format counts",
        "::1 - - [2/Jan/2026:10:00:00] \"GET /%s HTTP/1.1\" 200 %d # --field"
      })
  void linesThatLookLikeMoreThanKeysGetANote(String form, String flags) {
    String text =
        Stream.of("the", "of", "and", "to", "in")
            .map(word -> form.formatted(word, 10 * word.length()))
            .collect(Collectors.joining("\n"));
    assertThat(read(text, "").get(0)).contains("each whole line is read as one key", flags);
    assertThat(read(text, "--format lines")).hasSize(5);
    if (!flags.equals("--field")) {
      assertThat(read(text, flags)).startsWith("the=30", "of=20");
    }
  }

  @Test
  void numberedKeysGetNoNote() {
    assertThat(read("page 1\npage 2\npage 3\npage 4\npage 5\npage 6\n", "")).hasSize(6);
    assertThat(read("1\n2\n3\n4\n5\n6\n", "")).hasSize(6);
  }

  @Test
  void aBadRowAmongGoodOnesNamesTheFlagThatSkipsIt() {
    assertRefused("a b\nc\n", "--field 2").contains(":2:", "--skip-bad-rows");
    assertRefused(json("{'k': 1}", "{}"), "--key k").contains(":2:", "--skip-bad-rows");
  }

  @Test
  void aLineOfUnusualWhiteSpaceIsAKey() {
    for (String space : List.of("\f", "\013", "\u2003")) {
      assertThat(read("a\nb\nc\nd\ne\n" + space + "\n", "")).hasSize(6).endsWith(space + "=1");
    }
  }

  @Test
  void aZstdWindowOfTwoGigabytesIsRead() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZstdOutputStream out = new ZstdOutputStream(file)) {
      out.write("a\nb\n".getBytes(UTF_8));
      out.flush();
    }
    byte[] frame = file.toByteArray();
    // The sixth byte has the window's logarithm, less 10, in its top five bits.
    frame[5] = (byte) ((31 - 10) << 3);
    assertThat(read(frame, "")).containsExactly("a=1", "b=1");
  }
}
