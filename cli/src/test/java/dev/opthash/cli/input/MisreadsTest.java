package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.assertRefused;
import static dev.opthash.cli.input.Reading.read;
import static java.io.InputStream.nullInputStream;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.cli.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary files that are easy to misread. Each is read right, or gets a message with a flag. */
class MisreadsTest {
  @TempDir Path folder;

  private Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private List<String> readFile(String name, String text, String flags) {
    return read(
        write(name, text).toString(), nullInputStream(), flags, new Wanted(true, false, null));
  }

  @Test
  void severalColumnsOfWholeNumbersGetANote() {
    String grams = "apple\t1990\t5\t3\napple\t1991\t7\t4\n";
    List<String> rows = readFile("grams.tsv", grams, "");
    assertThat(rows.get(0))
        .contains("grams.tsv:1:", "several columns of numbers", "column 2 is taken", "--count");
    assertThat(rows).endsWith("apple=1990", "apple=1991");
    assertThat(readFile("grams.tsv", grams, "--count 3")).containsExactly("apple=5", "apple=7");
    assertThat(readFile("grams.tsv", grams, "--count last")).containsExactly("apple=3", "apple=4");
    assertThat(read(grams, "--format tsv", new Wanted(false, false, null))).hasSize(2);
    assertThat(read(grams, "--format tsv --features 3,4")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "of the 900/in the 500/to be 70 # --count last # of the=900",
        "of the 1,900/in the 500/to be 70 # --count last # of the=1900",
        "cat 900 n/run 500 v/dog 70 n # --field 1 --count 2 # cat=900",
        "cat 900/run 500/dog 70 # --field 1 --count 2 # cat=900",
        "cat,900,n/run,500,v/dog,70,n # --format csv # ",
        "900 of the/500 in the/70 to be # --format counts # of the=900"
      })
  void keysWithCountsGetANoteWhoseFlagsReadThem(String lines, String flags, String firstRow) {
    String text = lines.replace('/', '\n');
    assertThat(read(text, "").get(0)).contains("each whole line is read as one key", flags);
    if (firstRow == null) {
      assertRefused(text, flags).contains("--key");
      return;
    }
    assertThat(read(text, flags)).hasSize(3).startsWith(firstRow);
    if (!text.contains(",")) {
      assertThat(readFile("misnamed.csv", text, "").get(0)).contains(flags);
      assertThat(readFile("misnamed.csv", text, flags)).hasSize(3).startsWith(firstRow);
    }
  }

  @Test
  void theLastFieldOrColumnCanBeTheCount() {
    assertThat(read(" a  b 3 \nc\t4\n", "--count last")).containsExactly("a  b=3", "c=4");
    assertThat(read("a b 3\nc 4\n", "--field 1 --count last")).containsExactly("a=3", "c=4");
    assertThat(read("a,b 3\n", "--format lines --count last")).containsExactly("a,b=3");
    assertThat(read("a,3\nb,4\n", "--count last")).containsExactly("a=3", "b=4");
    assertThat(read("last 3\nb 4\n", "--count last")).containsExactly("last=3", "b=4");
    assertThat(read("key,last,n\na,3,9\n", "--count last --features none")).containsExactly("a=3");
    assertThat(read("{\"k\":\"a\",\"last\":3,\"n\":9}", "--key k --count last"))
        .containsExactly("a=3");
    assertThat(read("a b 3\n", "--count last", new Wanted(false, false, null)))
        .containsExactly("a b=1");
    assertRefused("a 3\n7\n", "--count last").contains(":2:", "no key before its last field");
    assertRefused("a 3\n", "--field 2 --count last").contains("no key before its last field");
  }

  @Test
  void fastaRecordsGetANote() {
    List<String> rows = read(">12\nACGTA\n>3\nCCGTA\n", "");
    assertThat(rows.get(0)).contains("FASTA records", "each whole line is read as one key");
    assertThat(rows).endsWith(">12=1", "ACGTA=1", ">3=1", "CCGTA=1");
    assertThat(read(">=\nwhile\n", "")).containsExactly(">==1", "while=1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# word counts\nthe\t900\nof\t500\n",
        "#\n# word\tcounts\tof\t2026\n## by hand\nthe\t900\n# more\nof\t500\n# end\n",
        "# word counts\nkey\tcount\nthe\t900\nof\t500\n",
        "# word\tcount\nthe\t900\nof\t500\n"
      })
  void commentsAreNoRowsOfATable(String text) {
    for (String flags : List.of("", "--skip-bad-rows")) {
      assertThat(readFile("c.tsv", text, flags)).containsExactly("the=900", "of=500");
      assertThat(readFile("c.csv", text.replace('\t', ','), flags))
          .containsExactly("the=900", "of=500");
    }
  }

  @Test
  void aCommentDoesNotHideCountsInAPipe() {
    String text = "# word counts\nthe\t900\nof\t500\nto\t70\n";
    assertThat(read(text, "").get(0)).contains("--field 1 --count 2");
    assertThat(read(text, "--field 1 --count 2")).containsExactly("the=900", "of=500", "to=70");
  }

  @Test
  void keysThatStartWithAHashSignAreKeys() {
    assertThat(readFile("t.tsv", "#love\t9\n#\t8\n##ing\t7\n# of items\t6\n", ""))
        .containsExactly("#love=9", "#=8", "##ing=7", "# of items=6");
    assertThat(read("#love\n# x\n#\n", "")).containsExactly("#love=1", "# x=1", "#=1");
    assertThat(read("#love 9\n# 8\n", "--field 1 --count 2")).containsExactly("#love=9", "#=8");
    assertRefused("#love\na\t1\nb\t2\n", "--format tsv").contains(":1: the row has 1 column");
    assertRefused("a,1\nb,2\n# of items,x\n", "--format csv").contains(":3:", "not a number");
  }

  @Test
  void aNumberOfRowsAboveATableNamesTheFlagThatSkipsIt() {
    String text = "2\nthe\t900\nof\t500\n";
    assertRefused(() -> readFile("c.tsv", text, "")).contains("c.tsv:1:", "--skip-bad-rows");
    assertThat(readFile("c.tsv", text, "--skip-bad-rows")).startsWith("the=900", "of=500");
  }

  @Test
  void verbatimKeysKeepTheirBlanksAndQuotes() {
    String table = "key\tcount\nthe\t900\n the\t500\n\"a, b\"\t7\na, b\t2\n \t 1\n";
    assertThat(read(table, "--format tsv --verbatim"))
        .containsExactly("the=900", " the=500", "\"a, b\"=7", "a, b=2", " =1");
    assertThat(read("count,key\n\"1\", \"a,\"\"\nb\" \n2,c \n", "--verbatim"))
        .containsExactly(" \"a,\"\"\nb\" =1", "c =2");
    assertThat(read("\n \n a\t\n\na\r\n", "--verbatim")).containsExactly(" =1", " a\t=1", "a=1");
    assertThat(read("      3  a \n      2 a\n", "--verbatim")).containsExactly(" a =3", "a=2");
    assertThat(read(" a  3\na 2\n", "--count last --verbatim")).containsExactly(" a =3", "a=2");
  }

  @Test
  void theDirectivesOfAW3cLogAreNoRows() {
    String part =
        "#Version: 1.0\n#Fields: date time cs-method cs-uri-stem\n2026-01-01 00:00:01 GET /a\n";
    for (String flags : List.of("--field 4", "--field 4 --skip-bad-rows")) {
      assertThat(read(part + part, flags)).containsExactly("/a=1", "/a=1");
    }
    assertThat(read(part, "").get(0)).contains("W3C log", "--field");
  }

  @Test
  void halfOfASurrogatePairIsABadRow() {
    String log = "{\"k\":\"\\ud83d\"}\n{\"k\":\"?\"}\n{\"k\":\"\\ud83d\\ude00\"}\n";
    assertRefused(log, "--key k").contains(":1:", "\\ud83d", "half of a character");
    assertThat(read(log, "--key k --skip-bad-rows")).hasSize(3).startsWith("?=1", "😀=1");
  }

  @Test
  void skippingMostRowsQuestionsTheFormat() {
    List<String> rows = readFile("a.jsonl", "{\"k\":1}\nx y\nx z\n", "--key k --skip-bad-rows");
    assertThat(rows.get(1))
        .contains("most of its rows", "read as JSON Lines, as its name has .jsonl", "--format");
    assertThat(read("a b\nc\nd e\n", "--field 2 --skip-bad-rows").get(2)).doesNotContain("most");
  }

  @Test
  void aFileWithNoGoodRowIsAWarningIfAnotherHadSome() {
    Path good = write("access.log", "a b c d e f /x\n");
    Path torn = write("access.log.1", "torn line\n");
    for (List<Path> files : List.of(List.of(good, torn), List.of(torn, good))) {
      Cli top = Cli.run("top", files.get(0), files.get(1), "--field", 7, "--skip-bad-rows");
      assertThat(top.text()).isEqualTo("/x\t1\n");
      assertThat(top.err()).contains("Warning: " + torn + ":1:", "no row of the file was good");
    }
    Path table = folder.resolve("t.table");
    Cli.run("pack", torn, good, "--field", 7, "--skip-bad-rows", "-o", table).text();
    assertThat(Cli.run("query", table, "/x").text()).isEqualTo("/x\t1\n");
    Cli.run("top", torn, write("empty.log", ""), "--field", 7, "--skip-bad-rows")
        .isRefused("no row of the file was good");
  }

  @Test
  void zerosThatTruncationLeftArePassedOverWithANote() {
    for (int zeros : new int[] {4, 5_000, 9_000_000}) {
      byte[] log = ("\0".repeat(zeros) + "a 1\n\0\0\0\0b 2\n").getBytes(UTF_8);
      for (byte[] file : List.of(log, Reading.gzip(log))) {
        List<String> rows = read(file, "--field 1");
        assertThat(rows.get(0)).contains(":1: zero bytes");
        assertThat(rows).hasSize(3).endsWith("a=1", "b=1");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\n  \"k\": \"a\",\n  \"n\": 1\n}\n",
        "[{\"k\": \"a\"}, {\"k\": \"b\"}]",
        "[\n  {\"k\": \"a\"},\n  {\"k\": \"b\"}\n]\n",
        "[\n  {\n    \"k\": \"a\"\n  }\n]\n"
      })
  void otherJsonIsToldFromJsonLines(String text) {
    assertRefused(text, "--key k").contains("not JSON Lines", "jq -c").doesNotContain("quote");
    assertRefused(text, "--format jsonl --key k").contains("JSON Lines has");
    assertThat(read(text, "").get(0)).contains("not JSON Lines");
  }

  @Test
  void aBlankKeyNamesTheFlagThatSkipsIt() {
    for (String rows : List.of(",1\na,2\n", "a,2\n,1\n")) {
      assertRefused("key,count\n" + rows, "").contains("the key is missing", "--skip-bad-rows");
      assertThat(read("key,count\n" + rows, "--skip-bad-rows")).hasSize(2).startsWith("a=2");
    }
  }

  @Test
  void anyNumberOfEmptyGzipMembersIsRead() {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    byte[] empty = Reading.gzip(new byte[0]);
    file.writeBytes(Reading.gzip("a\n".getBytes(UTF_8)));
    for (int member = 0; member < 20_000; member++) {
      file.writeBytes(empty);
    }
    file.writeBytes(Reading.gzip("b\n".getBytes(UTF_8)));
    assertThat(read(file.toByteArray(), "")).containsExactly("a=1", "b=1");
  }
}
