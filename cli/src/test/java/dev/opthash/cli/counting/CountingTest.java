package dev.opthash.cli.counting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import dev.opthash.cli.output.Console;
import dev.opthash.sketch.Sketch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CountingTest {
  @TempDir Path folder;
  private Path sketch;

  @BeforeEach
  void learn() {
    sketch = folder.resolve("s.sketch");
    Cli.piped("a\nb\na\n@at\n-5\n", "learn", "-", "--memory", "2KB", "-o", sketch).text();
  }

  @Test
  void thePrefixAndUpdatesAddUp() throws IOException {
    Cli.piped("a\n  b  \n", "update", sketch).text();
    Cli.run("update", sketch, Files.writeString(folder.resolve("more.csv"), "Key,Count\nb,40\n"))
        .text();
    assertThat(Cli.run("query", sketch, "b", "a", "@at", "-5").text())
        .isEqualTo("b\t42\na\t3\n@at\t1\n-5\t1\n");
    assertThat(Cli.piped("a\nb\n", "query", sketch, "--keys", "-").text())
        .isEqualTo("a\t3\nb\t42\n");
    JsonNode facts = Cli.run("inspect", sketch, "--json").json();
    assertThat(facts.get("total").asLong()).isEqualTo(47);
    assertThat(facts.get("bytes").asLong()).isEqualTo(Files.size(sketch)).isLessThanOrEqualTo(2000);
  }

  @Test
  void countNeedsNoPrefixAndSketchesOfOneSizeMerge() {
    Path east = folder.resolve("east.sketch");
    Path empty = folder.resolve("empty.sketch");
    Cli.piped("a\nc\na\n", "count", "--memory", "2KB", "-o", east).text();
    Cli.piped("", "count", "--memory", "2KB", "-o", empty).text();
    Cli.run("merge", east, empty, sketch, "-o", east).text();
    assertThat(Cli.run("query", east, "a", "c", "d").text()).isEqualTo("a\t4\nc\t1\nd\t0\n");
    assertThat(Cli.run("inspect", empty).text())
        .contains("version 2")
        .doesNotContain("shard", "Stored", "anew");
    Cli.piped("a\n", "count", "--memory", "100", "-o", empty).isRefused("256 bytes");
  }

  @Test
  void countGuardsItsInputAndOutput() throws IOException {
    byte[] before = Files.readAllBytes(sketch);
    Path keys = Files.writeString(folder.resolve("keys.txt"), "a\n");
    Cli.run("count", keys, "--memory", "1KB", "-o", keys).isRefused("keys.txt");
    assertThat(keys).hasContent("a\n");
    Path table = folder.resolve("t.table");
    Cli.run("pack", keys, "-o", table).text();
    Cli.unfed("count", "--memory", "1KB", "-o", table).isRefused("t.table");
    Cli.unfed("count", "-o", sketch).isRefused("--memory");
    Cli.piped("key,count\na,1\nb,-1\n", "count", "--memory", "1KB", "-o", sketch)
        .isRefused("standard input:3:");
    assertThat(sketch).hasBinaryContent(before);
    Path other = folder.resolve("other.sketch");
    Cli.run("count", keys, "--memory", "3KB", "-o", other).text();
    Cli.run("merge", sketch, other, "-o", other).isRefused("other.sketch", "one size");
  }

  @Test
  void aCleanFileGetsNoNoteAtATerminalEither() {
    ByteArrayOutputStream notes = new ByteArrayOutputStream();
    Console terminal =
        new Console(
            new ByteArrayInputStream("a b\nc d\n".getBytes(UTF_8)),
            OutputStream.nullOutputStream(),
            notes,
            true);
    CountCommand count =
        CommandLine.populateCommand(new CountCommand(), "--memory", "1KB", "-o", sketch.toString());
    count.run(terminal);
    assertThat(notes.toString(UTF_8)).startsWith("Wrote ").hasLineCount(1);
  }

  @Test
  void learnSaysWhenTheSolverWasNotNeeded() {
    for (String mode : List.of("hybrid", "static")) {
      Cli learn =
          Cli.piped(
              "a\nb\na\n",
              "learn",
              "-",
              "--memory",
              "2KB",
              "--mode",
              mode,
              "--solver",
              "dp",
              "-o",
              sketch);
      assertThat(learn.err()).contains("nothing to solve", "Wrote");
    }
  }

  /** Enough rows for every block to go round several times. */
  @Test
  void countingOnASecondThreadGivesTheBytesOfOneRowAtATime() throws IOException {
    Sketch expected = Sketch.create(1000);
    StringBuilder rows = new StringBuilder("key,count\n");
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < 150_000; row++) {
      String key = "k" + (int) Math.pow(9000, random.nextDouble());
      expected.update(key, row % 3);
      rows.append(key).append(',').append(row % 3).append('\n');
    }
    Path file = Files.writeString(folder.resolve("rows.csv"), rows);
    Cli.run("count", file, "--memory", "1KB", "-o", sketch).text();
    assertThat(sketch).hasBinaryContent(expected.toBytes());

    Files.writeString(file, rows + "last," + (Long.MAX_VALUE - expected.total() - 1) + "\n");
    Cli.run("update", sketch, file).isRefused("rows.csv:150002:");
    assertThat(sketch).hasBinaryContent(expected.toBytes());
  }

  @Test
  void inspectAdvisesCountingAVersion1SummaryAnew() throws IOException {
    Path old =
        Files.copy(
            Path.of("../sketch/src/test/resources/version1/hybrid.sketch"),
            folder.resolve("old.sketch"));
    assertThat(Cli.piped("a\n", "update", old).err()).contains("Counted 1").doesNotContain("anew");
    assertThat(Cli.run("inspect", old).text()).contains("version 1", "anew");
    assertThat(Cli.run("inspect", sketch, "--json").json().has("advice")).isFalse();
    Path shard = folder.resolve("shard.sketch");
    Cli.run("shard", old, "-o", shard).text();
    Cli.run("merge", old, shard, "-o", old).text();
    JsonNode facts = Cli.run("inspect", old, "--json").json();
    assertThat(facts.get("formatVersion").asInt()).isEqualTo(1);
    assertThat(facts.get("advice").asText()).contains("count it anew");
    Cli.run("merge", old, sketch, "-o", old).isRefused("version 1 merges only with its own shards");
  }

  @Test
  void aBadRowLateInAStreamLeavesTheSketchAsItWas() throws IOException {
    byte[] before = Files.readAllBytes(sketch);
    Path late =
        Files.writeString(
            folder.resolve("late.csv"), "key,count\n" + "a,1\n".repeat(50_000) + "b,oops\n");
    Cli.run("update", sketch, late).isRefused("late.csv:50002:");
    assertThat(sketch).hasBinaryContent(before);
  }

  @Test
  void shardsMergeAndThePrefixCountsOnce() throws IOException {
    Path shard = folder.resolve("shard.sketch");
    Cli.run("shard", sketch, "-o", shard).text();
    Cli.piped("a\nnew\n", "update", shard).text();
    Cli.run("merge", sketch, shard, shard, "-o", sketch).isRefused("named twice");
    Cli.run("merge", sketch, Files.copy(sketch, folder.resolve("copy")), "-o", sketch)
        .isRefused("copy: both sketches hold the prefix");
    Cli.run("merge", sketch, shard, "-o", sketch).text();
    assertThat(Cli.run("query", sketch, "a", "new", "never", "--upper-bound").text())
        .isEqualTo("a\t3\t3\nnew\t1\t1\nnever\t0\t0\n");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("s.sketch", "shard.sketch", "copy");
  }

  @Test
  void hugeCountsPrintExactlyAndThenAreRefused() {
    Cli.piped("key,count\nb,9223372036854775802\n", "update", sketch).text();
    assertThat(Cli.run("query", sketch, "b").text()).isEqualTo("b\t9223372036854775803\n");
    assertThat(Cli.run("inspect", sketch).text()).contains("widened");
    Cli.piped("b\n", "update", sketch).isRefused("standard input:1:", "2^63");
  }

  @Test
  void featuresAreMatchedByName() {
    String table =
        IntStream.range(0, 60)
            .mapToObj(key -> "k" + key + "," + (key < 30 ? 4 : 90) + "," + key + ",7\n")
            .collect(Collectors.joining("", "key,count,size,other\n", ""));
    Cli.piped(
            table,
            "learn",
            "-",
            "--memory",
            "5KB",
            "--mode",
            "static",
            "--classifier",
            "cart",
            "-o",
            sketch)
        .text();
    assertThat(
            Cli.piped("Other,SIZE,key\n7,55,big\n7,2,small\n", "query", sketch, "--format", "csv")
                .text())
        .isEqualTo("big\t90\nsmall\t4\n");
    assertThat(Cli.run("query", sketch, "big", "--at", "55,7").text()).isEqualTo("big\t90\n");
    assertThat(Cli.run("query", sketch, "big").err()).contains("size, other were not given");
    assertThat(Cli.run("inspect", sketch).text()).containsPattern("size +100.00%");
    Cli.piped("key,weight\nbig,3\n", "query", sketch, "--format", "csv", "--count", "none")
        .isRefused("size, other");
    Cli.piped(
            table,
            "learn",
            "-",
            "--memory",
            "5KB",
            "--mode",
            "adaptive",
            "--classifier",
            "cart",
            "-o",
            sketch)
        .text();
    Cli.piped("unseen\n", "update", sketch).isRefused("standard input:1:", "[size, other]");
  }

  @Test
  void aKeyWithALineBreakIsAnsweredOnOneLine() {
    Cli.piped("key,count\n\"two\nlines\",4\n", "update", sketch).text();
    assertThat(Cli.run("query", sketch, "two\nlines").text()).isEqualTo("two\\nlines\t4\n");
  }

  @Test
  void aSaturatedFilterIsWarnedOf() {
    Cli.piped("a\n", "learn", "-", "--memory", "300", "--mode", "adaptive", "-o", sketch).text();
    assertThat(
            Cli.piped(
                    IntStream.range(0, 3000)
                        .mapToObj(key -> "k" + key + "\n")
                        .collect(Collectors.joining()),
                    "update",
                    sketch)
                .err())
        .contains("saturated");
  }

  @Test
  void wrongFilesAreNamed() throws IOException {
    Cli.run("query", folder.resolve("gone"), "a").isRefused("gone: no such file");
    Cli.run("query", Files.writeString(folder.resolve("notes"), "hello"), "a")
        .isRefused("notes: not an opthash sketch");
    Cli.piped("a\n", "learn", "-", "--memory", "lots", "-o", sketch).isRefused("lots", "4KB");
    Cli.piped("a\n", "learn", "-", "-o", sketch).isRefused("--memory");
  }
}
