package dev.opthash.cli.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.opthash.cli.Cli;
import dev.opthash.sketch.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopCommandTest {
  @TempDir Path folder;

  @Test
  void aPipeAFileAndASketchGiveOneList() throws IOException {
    String keys = "b\na\nOPTHASH\nb\nb\na\n";
    Path stream = Files.writeString(folder.resolve("keys.txt"), keys);
    Path sketch = folder.resolve("keys.sketch");
    Cli.run("count", stream, "--memory", "4KB", "--top", 2, "-o", sketch).text();

    assertThat(Cli.piped(keys, "top").text()).isEqualTo("b\t3\na\t2\nOPTHASH\t1\n");
    assertThat(Cli.piped("OPTHASH\n", "top").text()).isEqualTo("OPTHASH\t1\n");
    assertThat(Cli.run("top", stream, stream, "-n", 1).text()).isEqualTo("b\t6\n");
    assertThat(Cli.fed(Files.readAllBytes(sketch), "top").text()).isEqualTo("b\t3\na\t2\n");
    assertThat(Cli.run("top", sketch, "-n", 5).err()).contains("made with --top 2");
    assertThat(Cli.run("top", sketch, "-n", 1, "--json").json())
        .hasToString("[{\"key\":\"b\",\"estimate\":3,\"cut\":false}]");
    assertThat(Cli.run("top").text()).isEmpty();
    Cli.run("top", sketch, stream).isRefused("one sketch alone");
    Cli.run("top", stream, "-n", 0).isRefused("-n must be at least 1");
  }

  @Test
  void whatHasNoNamesSaysHowToGetThem() {
    Path sketch = folder.resolve("plain.sketch");
    Cli.piped("a\n", "count", "--memory", "4KB", "-o", sketch).text();
    Cli.run("top", sketch).isRefused("plain.sketch: it keeps no names", "--top 100");
    Path table = folder.resolve("a.table");
    Cli.piped("a\n", "pack", "-o", table).text();
    Cli.run("top", table).isRefused("a.table: a packed table holds no keys");
  }

  @Test
  void keysStayText() throws IOException {
    String hostile = "a\tb\nc\r\"d\" \\ \033[2J \u009B \177 \u202E é";
    Sketch sketch = Sketch.create(10_000, 3);
    sketch.update(hostile, 3);
    sketch.update(new byte[] {'x', (byte) 0x9B}, 2);
    sketch.update("z".repeat(9_000), 1);
    Cli lines = Cli.fed(sketch.toBytes(), "top");
    assertThat(lines.text().lines())
        .startsWith("a\\tb\\nc\\r\"d\" \\\\ \\u001b[2J \\u009b \\u007f \\u202e é\t3", "x\\x9b\t2")
        .last(STRING)
        .matches("z+\\\\[.]{3}\t1");
    assertThat(lines.err()).contains("1 of these keys was too long");
    Cli json = Cli.fed(sketch.toBytes(), "top", "--json");
    assertThat(json.text()).doesNotContain("\033", "\u009B", "\177", "\u202E");
    assertThat(json.json().get(0).get("key").asText()).isEqualTo(hostile);
    assertThat(json.json().get(2).get("cut").asBoolean()).isTrue();
  }

  @Test
  void decayMultipliesOrLeavesTheFileAlone() throws IOException {
    Path sketch = folder.resolve("a.sketch");
    Cli.piped("key,count\na,40\nb,8\n", "learn", "-", "--memory", "4KB", "--top", 5, "-o", sketch)
        .text();
    assertThat(Cli.run("decay", sketch, "--factor", 0.25).err()).contains("was 48, and is now 12");
    assertThat(Cli.run("top", sketch).text()).isEqualTo("a\t10\nb\t2\n");
    Cli.run("decay", sketch, "--factor", 2).isRefused("from 0 to 1");

    Cli.piped("a\n", "learn", "-", "--memory", "4KB", "--mode", "adaptive", "-o", sketch).text();
    byte[] before = Files.readAllBytes(sketch);
    Cli.run("decay", sketch, "--factor", 0.5)
        .isRefused("a.sketch: an adaptive sketch cannot decay");
    assertThat(sketch).hasBinaryContent(before);
  }

  @Test
  void keysThatDoNotStandOutOfAFullSketchGetANote() {
    String ids = IntStream.range(0, 20_000).mapToObj(id -> id + "\n").collect(Collectors.joining());
    Cli full = Cli.piped(ids + "heavy\n".repeat(500), "top", "-n", 3, "--memory", "4KB");
    assertThat(full.text()).startsWith("heavy\t");
    assertThat(full.err()).contains("the last 2 keys do not stand out");
    assertThat(Cli.piped(ids, "top", "-n", 3, "--memory", "2MB").err()).isEmpty();
  }

  @Test
  void aHeavyKeyThatNoPartOfAMergeNamedGetsANote() {
    List<Object> merge = new ArrayList<>(List.of("merge", "-o", folder.resolve("all.sketch")));
    for (int part = 0; part < 5; part++) {
      StringBuilder rows = new StringBuilder("key,count\nsteady,90\n");
      for (int key = 0; key < 40; key++) {
        rows.append("part" + part + "key" + key + "," + (100 + key) + "\n");
      }
      Path sketch = folder.resolve(part + ".sketch");
      Cli.piped(rows.toString(), "count", "--memory", "32KB", "--top", 10, "-o", sketch).text();
      assertThat(Cli.run("top", sketch).err()).isEmpty();
      merge.add(sketch);
    }
    Cli.run(merge.toArray()).text();
    Cli top = Cli.run("top", folder.resolve("all.sketch"));
    assertThat(top.text()).doesNotContain("steady");
    assertThat(top.err()).contains("a count of about 450 is missing", "larger --top");
  }

  @Test
  void countsAreExactKeysAreWholeAndTiesAreInTheOrderOfTheirBytes() {
    String ids =
        IntStream.rangeClosed(1, 60_000).mapToObj(id -> id + "\n").collect(Collectors.joining());
    Cli once = Cli.piped("é\n" + ids, "top", "-n", 3);
    assertThat(once.text()).isEqualTo("1\t1\n10\t1\n100\t1\n");
    assertThat(once.err()).isEmpty();
    assertThat(Cli.piped(ids, "top", "--memory", "250KB").err()).contains("do not stand out");

    List<String> keys =
        IntStream.range(0, 2_000).mapToObj(id -> id + "x".repeat(40 + id % 900)).toList();
    Cli whole = Cli.piped(String.join("\n", keys), "top", "-n", 300);
    assertThat(whole.text().lines())
        .isEqualTo(keys.stream().sorted().limit(300).map(key -> key + "\t1").toList());
    assertThat(whole.err()).isEmpty();
    assertThat(Cli.piped(String.join("\n", keys), "top", "-n", 300, "--memory", "300KB").err())
        .contains("Without --memory")
        .doesNotContain("--top");

    String huge = "x".repeat(3_000_000);
    assertThat(Cli.piped("key,count\nzero,0\na,9007199254740993\n" + huge + ",1\n", "top").text())
        .isEqualTo("a\t9007199254740993\n" + huge + "\t1\n");
  }
}
