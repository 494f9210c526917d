package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.assertRefused;
import static dev.opthash.cli.input.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldsTest {
  private static final String REQUEST =
      "::1 - - [5/Jan/2026:10:00:00 +0000] \"GET /a HTTP/1.1\" 200 512 \"\" \"Bot \\\"x y\\\""
          + " \\\\\"";

  @Test
  void quotesAndBracketsAreOneFieldEach() {
    assertThat(read(REQUEST, "--quoted --field 9")).containsExactly("Bot \\\"x y\\\" \\\\=1");
    assertThat(read(REQUEST, "--quoted --field 4")).containsExactly("5/Jan/2026:10:00:00 +0000=1");
    assertThat(read(REQUEST, "--quoted --field 8 --count 7")).containsExactly("=512");
    assertThat(read(REQUEST, "--quoted --field 5 --verbatim"))
        .containsExactly("\"GET /a HTTP/1.1\"=1");
    assertThat(read("[a b][c] [::1]:80 it\"s", "--quoted --field 4,3,2,1"))
        .containsExactly("it\"s [::1]:80 c a b=1");
    assertThat(read("\"of  the\" \"9\"\n[in]  a 5", "--quoted --count last"))
        .containsExactly("of  the=9", "in a=5");
  }

  @Test
  void aMarkThatNeverClosesIsABadRowIfItsFieldIsNeeded() {
    assertRefused("a \"b\na \"b\\\"", "--quoted --field 2")
        .contains(":1: field 2 opens with a quote");
    assertRefused("a \"b\\", "--quoted --field 2").contains("never closes");
    assertRefused("[a b", "--quoted --field 2").contains("field 1 opens with a bracket");
    assertThat(read("a \"b", "--quoted --field 1")).containsExactly("a=1");
    assertRefused("a", "--quoted").contains("needs --field");
  }

  @Test
  void severalFieldsColumnsOrPathsAreOneKey() {
    assertThat(read(REQUEST, "--field 9,1 --count 10")).containsExactly("200 ::1=512");
    assertThat(read(REQUEST, "--field 1 --field 7")).containsExactly("::1 /a=1");
    assertRefused(REQUEST, "--field 1,0").contains("a number from 1");
    assertThat(read("status,host,count,x\n200,a,5,1.5\n", "--key host --key status"))
        .containsExactly("a 200=5[1.5]");
    assertThat(read("a,b,5\nc,d,6\n", "--key 1 --key 2")).containsExactly("a b=5", "c d=6");
    assertRefused("host,n\na,5\n", "--key host --key n --count n")
        .contains("both the key and the count");
    assertRefused("host,n\na,5\n", "--key host --key path").contains("no column \"path\"");
    String event = "{\"req\":{\"path\":\"/a\"},\"host\":\"h\",\"n\":3}";
    assertThat(read(event, "--key host --key req.path --count n")).containsExactly("h /a=3");
    assertRefused(event, "--key host --key path").contains("no field \"path\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Z stdout F", ".123456789+01:00 stderr F", ".5Z stdout", "Z"})
  void aContainersPrefixIsPassedOver(String end) {
    String line = "2026-01-05T10:41:47" + end + " {\"k\":\"a\"}\n";
    assertThat(read(line + line, "--key k")).containsExactly("a=1", "a=1");
    assertThat(read(line, "").get(0)).contains("looks like JSON Lines");
  }

  @Test
  void otherPrefixesAndSplitLinesNameTheWay() {
    assertRefused("web-1  | {\"k\":\"a\"}", "--key k").contains(":1: ", "sed 's/^[^{]*//'");
    assertRefused("2026-01-05T10:41:47Z stdout P {\"k\":\"a", "--key k --format jsonl")
        .contains("split a long line");
  }
}
