package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.assertRefused;
import static dev.opthash.cli.input.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\nB c\n",
        "a\r\nB c\r\n",
        "a\rB c\r",
        "a\nB c",
        "\n \n a\t\n\n\tB c  \n\n",
        "\uFEFFa\n\uFEFFB c"
      })
  void lineEndsAndBlanksDoNotMatter(String text) {
    assertThat(read(text, "")).containsExactly("a=1", "B c=1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "007\nNA\nnull\n😀\n東京\n\"quoted\"\n\"",
        "2006 cars\n2007 cars\n1999 songs",
        "2006 cars\n 100 cars\n2007 cars",
        "12 monkeys\n  7 samurai\nheat\nalien",
        "     12\n    345",
        "  12 34\n  56 78\n  1 2\n  100 200",
        "key count\ncount key",
        "key\ncount\nlock",
        "key,lock\nlock,door",
        "GET /a,200,5\nGET /key,404,7",
        "sep=arate\nb"
      })
  void ordinaryLinesStayAsTheyAre(String text) {
    assertThat(read(text, "")).isEqualTo(text.lines().map(line -> line.strip() + "=1").toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n \n", "\uFEFF", "key,count\n", "sep=;\n"})
  void emptyInputHasNoRows(String text) {
    assertThat(read(text, "")).isEmpty();
    assertThat(read(text + ",,\n", "--format csv --delimiter ,")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"      3 a b\n      2 \n   1200 7\n", "   3 a b\n1200 7\n"})
  void recognisesUniqOutput(String text) {
    assertThat(read(text, "")).containsExactly("a b=3", "7=1200");
    assertThat(read(text, "--format lines")).startsWith("3 a b=1");
  }

  @Test
  void tabsBesideNumbersNeedAFormat() {
    for (String text : new String[] {"a\t5\nb\t7\n", "5\ta\n7\tb\n", "url\thits\na\t5\n"}) {
      assertRefused(text, "").contains("--format tsv", "--format lines");
    }
    assertThat(read("a\t5\nb\t7\n", "--format tsv")).containsExactly("a=5", "b=7");
    assertThat(read("a\t5\nb\t7\n", "--format lines")).containsExactly("a\t5=1", "b\t7=1");
    assertThat(read("a\t5\nb\n", "")).containsExactly("a\t5=1", "b=1");
    assertThat(read("a\tx\nb\ty\n", "")).containsExactly("a\tx=1", "b\ty=1");
  }

  @Test
  void recognisesUniqOutputWhoseFirstCountsFillTheColumn() {
    assertThat(read("12345 a\n".repeat(3000) + "   3 b\n", ""))
        .startsWith("a=12345")
        .endsWith("b=3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"    3 a\n   12 b\n", "      3 a\n     12 b\ntotal\n", " 100 cars\n"})
  void asksAboutOtherAlignedNumbers(String text) {
    assertRefused(text, "").contains("--format counts", "--format lines");
  }

  @Test
  void countsNeedNoPaddingWhenAskedFor() {
    assertThat(read("3 a\n1,200\tb c\n", "--format counts")).containsExactly("a=3", "b c=1200");
    assertRefused("3 a\nb c\n", "--format counts").startsWith("standard input:2: count \"b\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Count;KEY\n2;a", "sep=|\na|2", "word\tcount\na\t2", "Top keys\n\nkey,count\na,2"})
  void recognisesPipedTables(String text) {
    assertThat(read(text, "")).containsExactly("a=2");
  }

  @Test
  void flagsOverrideDetection() {
    assertThat(read("key,count\na,2", "--format lines")).containsExactly("key,count=1", "a,2=1");
    assertThat(read("query\na,2", "--format lines --header")).containsExactly("a,2=1");
  }

  @Test
  void refusesBadFlags() {
    assertRefused("a", "--format xml").contains("lines, csv, tsv, jsonl or counts");
    assertRefused("a", "--format lines --key 1").contains("no columns");
    assertRefused("a", "--encoding nonesuch").contains("--encoding");
    assertRefused("a", "--delimiter ab").contains("--delimiter");
    assertRefused("a", "--decimal dash").contains("point or comma");
  }

  @Test
  void limitsTheLengthOfALine() {
    String longest = "x".repeat(Lines.MAX_BYTES);
    assertThat(read(longest + "\r\n" + longest + "\n" + longest + "\nb", "").size()).isEqualTo(4);
    assertRefused("a\n" + longest + "x\n", "").startsWith("standard input:2:").contains("4 MB");
  }
}
