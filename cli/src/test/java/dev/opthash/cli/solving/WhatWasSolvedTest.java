package dev.opthash.cli.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import dev.opthash.solver.internal.SparseRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The features, notes, buckets and page of a solve. A slash between spaces is a line break. */
class WhatWasSolvedTest {
  private static final String CLEAN = "key,count,x,y / a,1,0,1 / b,1,0,2 / c,10,1,0 / d,21,3,1";
  private static final String TEXTS =
      "the cat / the dog / the cat / The end. / a b c d / a-b / the cat";

  @TempDir Path folder;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace(" / ", "\n") + "\n");
  }

  private Cli solve(String table, String flags) throws IOException {
    Stream<Object> start =
        Stream.of(
            "solve",
            file(table.contains(",") ? "t.csv" : "t.txt", table),
            "--buckets",
            2,
            "--solver",
            "dp,bcd");
    return Cli.run(Stream.concat(start, Stream.of(flags.split(" "))).toArray());
  }

  @Test
  void theResultNamesItsFeaturesAndBuckets() throws IOException {
    Cli result = solve(CLEAN, "--lambda 0.5");
    // The buckets cost 0.5 · 11 + 0.5 · 10 and 0.5 · 2.
    assertThat(result.text())
        .containsPattern("Features +x, y\\R")
        .containsPattern("Buckets used +2")
        .containsPattern("2 +10 to 21 +15.5 +91.30% +d; c")
        .containsPattern("2 +1 +1 +8.70% +a; b");
    assertThat(result.err()).isEmpty();
    JsonNode json = solve(CLEAN, "--json").json();
    assertThat(json.get("features")).hasToString("[\"x\",\"y\"]");
    assertThat(json.get("bucketsUsed").asInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          key,count,x,share / a,1,0,5% / b,2,1,70% / c,9,0,90%   | --lambda 0.5 | the column "share" holds no plain numbers | --lambda 0.5 --features x,share
          key,count,id,x / a,1,7,0 / b,2,9,3 / c,9,12,0          | --lambda 0.5 | "id" looks like a row number              | --lambda 0.5 --features x
          key,count,n / a,1,3 / b,2,1 / c,9,2 / d,1,4 / e,1,6 / f,1,5 | --lambda 0.5 | "n" looks like a row number          | --lambda 0.5 --features n
          key,count,pay,age / a,1,9000,20 / b,2,100,60 / c,9,100,30 | --lambda 0.5 | "pay" has 100.00% of the variance      | --lambda 0.5 --scale-features
          key,count,x / a,1,0 / b,2,1 / c,9,0                    | --features x | lambda 1 gives them no weight             | --lambda 0.5 --features x
          key,count,x / a,1,0 / b,2,1 / c,9,0                    | --text-features | lambda 1 gives them no weight          | --lambda 1
          key,count,x / a,4,0 / b,4,1 / c,4,0                    | --lambda 1   | every key has the count 4                 | --lambda 0.5
          key,count,x / a,1,0 / b,2,1 / a,9,5 / c,1,1            | --lambda 0.5 | line 4: the key "a" differs in "x"        | --lambda 0.5 --key key --key x --features x
          """)
  void aDoubtfulTableGetsOneNoteThatAFlagSettles(
      String table, String flags, String note, String settling) throws IOException {
    assertThat(solve(table, flags).err())
        .startsWith("Note: ")
        .contains(note, " --")
        .hasLineCount(1);
    Cli settled = solve(table, settling);
    assertThat(settled.text()).contains("Objective");
    assertThat(settled.err()).isEmpty();
  }

  @Test
  void aNamedColumnMayHoldPercentages() throws IOException {
    JsonNode json =
        solve("key;count;p / a;1;10 % / b;1;60,5% / c;1;900%", "--lambda 0 --features p --json")
            .json();
    assertThat(json.get("objective").asDouble()).isCloseTo(2 * 0.505 * 0.505, within(1e-12));
  }

  @Test
  void aPlainStreamIsSolvedAndLearnedByItsText() throws IOException {
    JsonNode json = solve(TEXTS, "--lambda 0.5 --text-features --json").json();
    assertThat(json.get("features"))
        .extracting(JsonNode::asText)
        .containsExactly("ASCII characters", "punctuation marks", "dots", "blanks", "word \"the\"");
    Path sketch = folder.resolve("s.sketch");
    Cli.run(
            "learn",
            file("t.txt", TEXTS),
            "--memory",
            "1KB",
            "--ratio",
            0.4,
            "--lambda",
            0.5,
            "--text-features",
            "--scale-features",
            "-o",
            sketch)
        .text();
    assertThat(Cli.run("inspect", sketch, "--json").json().get("total").asLong()).isEqualTo(7);
    assertThat(solve(TEXTS, "--lambda 0.5").err()).contains("give --text-features");
  }

  @Test
  void thePageShowsKeysAsTextAndCheckShowsTheSameBuckets() throws IOException {
    Path table = file("t.csv", CLEAN.replace("d,21", "<b>,21"));
    Path scheme = folder.resolve("scheme.csv");
    Path page = folder.resolve("page.html");
    String solved =
        Cli.run("solve", table, "--buckets", 2, "--lambda", 0.5, "-o", scheme, "--report", page)
            .text();
    assertThat(Files.readString(page))
        .contains("&lt;b&gt;; c", "Counts by bucket", "Keys by bucket", "Objective and lower bound")
        .doesNotContain("<b>");
    String checked = Cli.run("check", table, scheme, "--lambda", 0.5, "--report", page).text();
    assertThat(solved).contains(checked.substring(checked.indexOf("Bucket  ")).strip());
    assertThat(Files.readString(page))
        .contains("Keys by bucket")
        .doesNotContain("Objective and lower bound");
    assertThat(Cli.run("check", table, scheme, "--report", folder.resolve("page.csv")).err())
        .contains("--report writes an HTML page");
  }

  @Test
  void principalComponentsFindAPlaneThatIsFarFromTheOrigin() {
    SparseRows rows = new SparseRows(3);
    // The points are ±5 along (0.6, 0.8, 0), and ±1 along the third axis.
    Stream.of(
            new double[] {1e9 + 3, 4, 2},
            new double[] {1e9 + 3, 4, 0},
            new double[] {1e9 - 3, -4, 2},
            new double[] {1e9 - 3, -4, 0})
        .forEach(rows::add);
    List<PrincipalComponents.Component> two = PrincipalComponents.firstTwo(rows);
    assertThat(two.get(0).share()).isCloseTo(25.0 / 26, within(1e-9));
    assertThat(two.get(1).share()).isCloseTo(1.0 / 26, within(1e-9));
    assertThat(two.get(0).scores()[0] - two.get(0).scores()[1]).isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "1700000000000001, 1700000900000003",
    "1700000000000001, 1700500000000003",
    "-1e100, 1e100",
    "1e-200, 3e-200",
    "-1.23456789e-9, -1.23456e-9",
    "0, 1e20"
  })
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void thePageDrawsFeaturesOfAnySize(String low, String high) throws IOException {
    Path page = folder.resolve("page.html");
    solve(
            "key,count,x,y / a,4,%1$s,%2$s / b,1,%2$s,%1$s / c,3,%1$s,%1$s".formatted(low, high),
            "--lambda 0.5 --report " + page)
        .text();
    assertThat(Files.readString(page)).contains("Keys by bucket");
  }
}
