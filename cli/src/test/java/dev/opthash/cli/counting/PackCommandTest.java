package dev.opthash.cli.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.bits.KeyHash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Packs tables through the command, and gives them to the commands that take or refuse one. */
class PackCommandTest {
  private static final int KEYS = 2000;

  @TempDir Path folder;
  private Path counts;
  private Path table;

  private static long countOf(int key) {
    return 1 + 5000L / (key + 1);
  }

  @BeforeEach
  void writeCounts() throws IOException {
    counts =
        Files.writeString(
            folder.resolve("counts.csv"),
            IntStream.range(0, KEYS)
                .mapToObj(key -> "k" + key + "," + countOf(key))
                .collect(Collectors.joining("\n", "key,count\n", "\n")));
    table = folder.resolve("t.table");
  }

  private Cli pack(Object... flags) {
    return Cli.run(
        Stream.concat(Stream.of("pack", counts, "-o", table), Stream.of(flags)).toArray());
  }

  /** The estimate, the least and the greatest count of each of the keys with this start. */
  private List<long[]> bounds(String start) {
    String keys =
        IntStream.range(0, KEYS).mapToObj(key -> start + key + "\n").collect(Collectors.joining());
    return Cli.piped(keys, "query", table, "--bounds")
        .text()
        .lines()
        .map(line -> Stream.of(line.split("\t")).skip(1).mapToLong(Long::parseLong).toArray())
        .toList();
  }

  @Test
  void withNoSizeTheTableIsExactAndTurnsAbsentKeysAway() throws IOException {
    Cli run = pack("--solver", "dp");

    assertThat(run.text())
        .contains("nothing was left to solve", "0.3906%")
        .doesNotContain("Warning");
    assertThat(run.err()).contains("--solver has no use");
    assertThat(bounds("k").stream().map(row -> row[0]))
        .containsExactlyElementsOf(IntStream.range(0, KEYS).mapToObj(key -> countOf(key)).toList());
    assertThat(bounds("absent").stream().filter(row -> row[0] > 0).count()).isLessThan(20);
    assertThat(Cli.run("query", table, "k0", "--upper-bound"))
        .isEqualTo(new Cli(0, "k0\t5001\t5001\n", ""));
    JsonNode facts = pack("--json").json();
    assertThat(facts.get("exact").asBoolean()).isTrue();
    assertThat(facts.get("status").isNull()).isTrue();
    assertThat(pack("--false-positives", "1%", "--json").json().get("checkBits").asInt())
        .isEqualTo(7);
    assertThat(pack("--false-positives", "ANY", "--json").json().get("checkBits").asInt()).isZero();
  }

  @Test
  void whatIsPrintedOfALossyTableIsWhatQueriesFind() throws IOException {
    Cli run = pack("--memory", 400, "--solver", "dp", "--json");
    JsonNode facts = run.json();

    List<long[]> answers = bounds("k");
    double error = 0;
    for (int key = 0; key < KEYS; key++) {
      assertThat(countOf(key)).isBetween(answers.get(key)[1], answers.get(key)[2]);
      error += (double) Math.abs(countOf(key) - answers.get(key)[0]) / KEYS;
    }
    assertThat(facts.get("averageError").asDouble()).isPositive().isCloseTo(error, within(1e-9));
    assertThat(facts.get("bytes").asLong()).isEqualTo(Files.size(table)).isBetween(360L, 400L);
    assertThat(facts.get("bitsPerKey").asDouble())
        .isEqualTo(8.0 * (double) Files.size(table) / KEYS);
    assertThat(facts.get("solver").asText()).isEqualTo("dp");
    assertThat(facts.get("status").asText()).isEqualTo("OPTIMAL");
    assertThat(bounds("absent")).allMatch(row -> row[0] > 0);
    for (String said :
        List.of(run.err(), Cli.run("query", table, "k0").err(), Cli.run("inspect", table).text())) {
      assertThat(said.replace('\n', ' '))
          .contains("every absent key reads as a count", "--false-positives 1%", "1.75 KB more")
          .doesNotContain("no use");
    }
    JsonNode inspected = Cli.run("inspect", table, "--json").json();
    assertThat(inspected.get("kind").asText()).isEqualTo("table");
    inspected.forEachEntry((name, value) -> assertThat(facts.get(name)).isEqualTo(value));
  }

  @Test
  void aGreatestErrorHoldsForEveryKeyHoweverItIsWritten() throws IOException {
    pack("--max-error", "0.05").text();
    byte[] asFraction = Files.readAllBytes(table);
    assertThat(pack("--max-error", "5%", "--json").json().get("exact").asBoolean()).isFalse();

    assertThat(table).hasBinaryContent(asFraction);
    List<long[]> answers = bounds("k");
    for (int key = 0; key < KEYS; key++) {
      assertThat(20 * Math.abs(answers.get(key)[0] - countOf(key)))
          .isLessThanOrEqualTo(countOf(key));
    }
  }

  @Test
  void filesAndStandardInputAddUpAndHugeCountsKeepTheirDigits() throws IOException {
    Path huge =
        Files.writeString(
            folder.resolve("h.csv"),
            "key,count\nbig,9223372036854775805\nnear,9223372036854775001\n");
    Path empty = Files.writeString(folder.resolve("empty.txt"), "");
    Cli.piped("k0\nbig\n", "pack", counts, empty, "-", huge, "-o", table).text();

    byte[] bytes = Files.readAllBytes(table);
    assertThat(Cli.fed(bytes, "query", "-", "k0", "big", "--bounds").text())
        .isEqualTo("k0\t5002\t5002\t5002\nbig" + "\t9223372036854775806".repeat(3) + "\n");
    assertThat(Cli.fed(bytes, "inspect", "-").text()).contains("2,002");
    Cli.run("pack", huge, huge, "-o", table).isRefused("h.csv:2:", "2^63");
    Cli.run("pack", "-o", table).isRefused("standard input: it is empty");
    assertThat(table).hasBinaryContent(bytes);
    Cli.fed(Arrays.copyOf(bytes, 99), "query", "-", "k0").isRefused("standard input", "checksum");
  }

  @Test
  void twoKeysWithOneHashStayApartAlsoInAScheme() throws IOException {
    // This undoes the steps of SplitMix64's mixer, by which a number is hashed.
    long hash = KeyHash.of("a");
    long x = (hash ^ hash >>> 31 ^ hash >>> 62) * 0x319642B2D24D8EC3L;
    x = (x ^ x >>> 27 ^ x >>> 54) * 0x96DE1B173F119089L;
    String twin = Long.toString((x ^ x >>> 30 ^ x >>> 60) - 0x9E3779B97F4A7C15L);
    assertThat(KeyHash.of(twin)).isEqualTo(hash);
    Files.writeString(counts, "key,count,bucket\na,3,0\n" + twin + ",70,1\n");

    for (Object[] flags : new Object[][] {{}, {"--scheme", counts}}) {
      pack(flags).text();
      assertThat(Cli.run("query", table, "--", "a", twin).text())
          .isEqualTo("a\t3\n" + twin + "\t70\n");
    }
  }

  @Test
  void packAndLearnTakeTheSchemeThatSolveWrote() throws IOException {
    Path scheme = folder.resolve("scheme.csv");
    JsonNode solved =
        Cli.run(
                "solve",
                counts,
                "--buckets",
                50,
                "--centre",
                "median",
                "--bit-price",
                3,
                "--solver",
                "dp",
                "--json",
                "-o",
                scheme)
            .json();

    JsonNode packed = pack("--scheme", scheme, "--json").json();
    assertThat(KEYS * packed.get("averageError").asDouble())
        .isCloseTo(solved.get("estimationError").asDouble(), within(1e-6));
    Path sketch = folder.resolve("s.sketch");
    Cli.run("learn", counts, "--scheme", scheme, "-o", sketch).text();
    assertThat(Cli.run("inspect", sketch, "--json").json().get("buckets"))
        .isEqualTo(packed.get("buckets"));
    Cli.piped("new\n", "pack", "--scheme", scheme, "-o", table).isRefused("no bucket for 1 of");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--max-error 5                | '5' is ambiguous: write 5% or 500%",
        "--max-error -1%              | is not a share",
        "--false-positives 1          | is ambiguous",
        "--false-positives none       | or the word any",
        "--false-positives 0          | --false-positives: the rate",
        "--false-positives 101%       | --false-positives: the rate",
        "--memory 1KB --max-error 5%  | --max-error and --memory",
        "--scheme s --max-error 5%    | --max-error and --scheme",
        "--scheme s --solver dp       | --solver and --scheme",
        "--memory 3GB                 | at most 2 GB",
        "--solver nothing             | nothing",
        "--param no.such=1            | no.such",
        "--scheme s --encoding x      | --encoding",
        "--scheme -                   | only one input",
        "absent.txt                   | absent.txt: no such file"
      },
      quoteCharacter = '"')
  void wrongFlagsAreRefusedBeforeAnythingIsRead(String flags, String cause) {
    Cli.unfed(
            Stream.concat(Stream.of("pack", "-", "-o", table), Stream.of(flags.split(" ")))
                .toArray())
        .isRefused(cause);
    assertThat(table).doesNotExist();
  }

  @Test
  void soAreWrongOutputs() {
    Cli.unfed("pack", "-o", folder).isRefused("it is a folder");
    Cli.unfed("pack", "-", counts, "-o", counts).isRefused("also an input");
    Cli.unfed("pack", "--scheme", counts, "-o", counts).isRefused("also an input");
    Cli.unfed("pack", "-o", "-", "--json").isRefused("both need standard output");
  }

  @Test
  void aBudgetOrAChainThatCannotWorkIsBadUsage() {
    pack("--memory", 400, "--false-positives", "1%").isRefused("the least that works", "7 bits");
    pack("--memory", 400, "--solver", "bcd-paper")
        .isRefused("bcd-paper: it does not take", "above 64 keys");
    assertThat(table).doesNotExist();
  }

  @Test
  void commandsThatChangeCountsRefuseATableAndLeaveIt() throws IOException {
    pack().text();
    byte[] bytes = Files.readAllBytes(table);
    Path sketch = folder.resolve("s.sketch");
    Cli.run("learn", counts, "--memory", "20KB", "-o", sketch).text();
    Path other = folder.resolve("other");

    for (Object[] command :
        new Object[][] {
          {"update", table, counts},
          {"shard", table, "-o", other},
          {"shard", sketch, "-o", table},
          {"merge", sketch, table, "-o", other},
          {"merge", table, "-o", table},
          {"merge", sketch, "-o", table}
        }) {
      Cli.run(command).isRefused("t.table: it is a packed table", "read-only");
    }
    assertThat(table).hasBinaryContent(bytes);
    assertThat(other).doesNotExist();
    Cli.run("query", table, "k0", "--at", 1).isRefused("--at has no use");
    assertThat(Cli.run("query", sketch, "k0", "--bounds").text()).isEqualTo("k0\t5001\t0\t5001\n");
  }

  @Test
  void packDoesNotReplaceASketchAndReadsNoKeysFromOne() throws IOException {
    Cli.run("learn", counts, "--memory", "20KB", "-o", table).text();
    byte[] bytes = Files.readAllBytes(table);

    pack().isRefused("t.table: it is a sketch", "delete it first");
    assertThat(table).hasBinaryContent(bytes);
    Cli.run("pack", table, "-o", folder.resolve("other")).isRefused("t.table", "holds no keys");
  }

  @Test
  void aSearchThatWasCutShortClaimsNoProof() throws IOException {
    JsonNode hurried = pack("--memory", 400, "--time-limit", "1ms", "--json").json();
    assertThat(hurried.get("status").asText()).isNotEqualTo("OPTIMAL");
    assertThat(hurried.get("gap").isNull()).isTrue();
  }

  @Test
  void aTableThatMayBeMappedIsNeverWrittenInto() throws IOException {
    pack().text();
    CountTable mapped = CountTable.map(table);
    pack("--memory", 400).text();
    assertThat(mapped.estimate("k0")).isEqualTo(countOf(0));

    // A hard link would have any other file written in place.
    Files.createLink(folder.resolve("link"), table);
    byte[] bytes = Files.readAllBytes(table);
    assertThatThrownBy(() -> mapped.save(table)).hasMessageContaining("delete it first");
    assertThat(pack().err()).contains("t.table", "hard links");
    assertThat(table).hasBinaryContent(bytes);
  }
}
