package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files whose rows do not all have one layout, and what tools write between the rows. A slash
 * between spaces is a line break.
 */
class ShiftsTest {
  private static List<String> read(String text, String flags) {
    return Reading.read(bytes(text), flags);
  }

  /** Each character is one byte, so that é is not UTF-8. */
  private static byte[] bytes(String text) {
    return (text.replace(" / ", "\n") + "\n").getBytes(ISO_8859_1);
  }

  private static void assertRefused(String text, String flags, String... parts) {
    Reading.assertRefused(() -> read(text, flags)).contains(parts);
  }

  static Stream<Arguments> readWithNoNote() {
    String w3c = "#Fields: time cs(User-Agent) cs-uri / ";
    String zeek = "#separator \\x09 / #path\tconn / #fields\tts\tuid / #types\ttime\tstring / ";
    return Stream.of(
        arguments(
            "ip,path / 1,/a / ip,path / 2,/a", "--key path --count none", "/a=1[1.0];/a=1[2.0]"),
        arguments("key,count / a,1 / \"key\",count / a,2", "", "a=1;a=2"),
        arguments("key / a / key", "--format csv", "a=1;key=1"),
        arguments("ip path / 1 /a / ip path / 2 /a", "--field 2 --header", "/a=1;/a=1"),
        arguments("word / a / word", "--field 1 --header", "a=1;word=1"),
        arguments(
            "#Fields: date uri / d /a / #Fields: date uri ip / d /a 1", "--field 2", "/a=1;/a=1"),
        arguments(w3c + "00:01 \"Bot \"\"x\"\" 1.0\" /a", "--quoted --field 3", "/a=1"),
        arguments(w3c + "00:01 \"C:\\dir\\\" /a", "--quoted --field 2,3", "C:\\dir\\ /a=1"),
        arguments(
            w3c + "00:01 \"\" /a / 00:02 \"\"\"x\"\"\" /a", "--quoted --field 3", "/a=1;/a=1"),
        arguments("00:01 \"Bot \"\"x\"\" 1.0\" /a", "--quoted --field 3", "/a=1"),
        arguments(
            "1 \"-\"\"curl\" /a / 1 \"GET \"\"curl\" /a", "--quoted --field 3", "curl=1;curl=1"),
        arguments(
            "level=info msg=\"cache miss\" path=/a / level=info msg=ok path=/a",
            "--quoted --field 3",
            "path=/a=1;path=/a=1"),
        arguments("msg=\"a \\\" b\" 5", "--quoted --field 1 --count 2", "msg=\"a \\\" b\"=5"),
        arguments("/?q=\"a \"-\" 5\" b", "--quoted --field 2,4", "- b=1"),
        arguments("a b \"cut short", "--quoted --field 2", "b=1"),
        arguments("a b 1 / c 2", "--quoted --count last", "a b=1;c=2"),
        arguments(zeek + "1.5\tC1 / #close\t2026", "--field 2", "C1=1"),
        arguments("#fields\tts\tuid / #types\ttime\tstring / 1.5\tC1", "--field 2", "C1=1"),
        arguments(
            "#open 5 / #fields 2 / #separator 1",
            "--field 1 --count 2",
            "#open=5;#fields=2;#separator=1"),
        arguments(
            "{\"r\":{\"p\":1},\"r\":{\"p\":2}} / {\"r.p\":3,\"r\":{},\"r\":0}",
            "--key r.p",
            "2=1;3=1"),
        arguments("{\"p\":\"/a\",\"ua\":\"café\"}", "--key p", "/a=1"),
        arguments("/a \"café\"", "--quoted --field 1", "/a=1"),
        arguments("key,count,ua / /a,2,café", "", "/a=2"),
        arguments(
            "2026-01-05T10:41:47.1Z stdout F  / 2026-01-05T10:41:48Z stdout F {\"p\":1} /"
                + " 2026-01-05T10:41:49Z stderr F / 2026-01-05T10:41:50+01:00",
            "--key p",
            "1=1"),
        arguments(
            "2026-01-05T10:41:47Z stdout F a / 2026-01-05T10:41:47Z stdout F ", "--field 4", "a=1"),
        arguments("\"count\"\t\"x\" / \"a\"\t5\t1 / \"b\"\t6\t2", "", "a=5[1.0];b=6[2.0]"),
        arguments("\"count\"\t\"x\" / \"a\"\t5\t1", "--format tsv", "a=5[1.0]"),
        arguments("count\tx / a\t5\t1", "", "a=5[1.0]"),
        arguments("\"count\" / \"a\" 5", "--delimiter space", "a=5"),
        arguments("\"key\",\"count\" / \"1\",\"a\",5", "", "a=5"),
        arguments("081109 a / 081109 b / 081110 c", "", "081109 a=1;081109 b=1;081110 c=1"),
        arguments(
            "20261225 a / 20261225 b / 20261226 c", "", "20261225 a=1;20261225 b=1;20261226 c=1"));
  }

  @ParameterizedTest
  @MethodSource
  void readWithNoNote(String text, String flags, String rows) {
    assertThat(String.join(";", read(text, flags))).isEqualTo(rows);
  }

  @Test
  void aChangeOfTheFieldsThatAreReadIsNoted() {
    assertThat(
            read(
                "#Fields: date cs-uri-stem / d /a / #Fields: date s-ip cs-uri-stem / d 10.0.0.5 /a",
                "--field 2"))
        .hasSize(3)
        .element(1, STRING)
        .contains(
            "input:3: the log's fields change here", "now \"s-ip\"", "no longer \"cs-uri-stem\"");
  }

  /** So many rows that most are parsed on other threads. */
  @ParameterizedTest
  @ValueSource(strings = {"ann lee [t] \"GET /\" 200", "{a.test|Tool 1.0} [t] \"GET /\" 200"})
  void rowsThatDifferInTheirNumberOfFieldsGetOneNote(String shifted) {
    String log = ("ann [t] \"GET /\" 200\n".repeat(50_000) + shifted + "\n").repeat(2);
    assertThat(Reading.read(log, "--quoted --field 3"))
        .filteredOn(row -> row.startsWith("Note"))
        .singleElement(STRING)
        .contains("input:50001: this row has 5 fields and line 1 has 4");
  }

  @Test
  void whatIsReadMustStillBeUtf8() {
    String cause = "byte 0xE9 is not valid UTF-8";
    assertRefused(
        "{\"p\":\"a\"} / ".repeat(50_000) + "{\"p\":\"café\"}", "--key p", ":50001: " + cause);
    assertRefused("{\"café\":1}", "--key café", "no field", cause);
    assertRefused("a b / café b", "--field 1", ":2: " + cause);
    assertRefused("key,count / \"a / café\",1", "", ":2: " + cause);
    assertRefused("clé,count / a,1", "--key clé", ":1: " + cause);
    assertRefused("a / café", "", ":2: " + cause);
  }

  @Test
  void theLastOfTwoObjectsWithOneNameStandsWhole() {
    assertRefused(
        "{\"req\":{\"path\":\"/old\"},\"req\":{\"other\":1}}",
        "--key req.path",
        "no field \"req.path\"");
    assertRefused("{\"a\":{\"b\":[1]},\"a\":null}", "--key a.b.0", "no field \"a.b.0\"");
  }

  @Test
  void aRefusalNamesItsCause() {
    assertRefused(
        "ip,path / 1,/a / path,ip / /a,2", "--key path --skip-bad-rows", ":3: ", "another order");
    assertRefused("key,count / a,b,5 / c,d,6", "", "needs quotes");
    assertRefused("2026-01-05T10:41:47Z,a", "--field 2", "no field 2");
    assertRefused("\u001e{\"u\":\"a\"}", "--key u", "JSON text sequence");
    byte[] tar = new byte[1024];
    ByteBuffer.wrap(tar).put(bytes("access.log")).put(257, bytes("ustar"));
    for (byte[] file : List.of(tar, Reading.gzip(tar))) {
      Reading.assertRefused(() -> Reading.read(file, ""))
          .contains("tar archive")
          .doesNotContain("UTF-16");
    }
  }

  @Test
  void largeCountsThatFallAreNoDates() {
    assertThat(read("900000 a / 800000 b / 700000 c", "").get(0)).contains("--format counts");
  }
}
