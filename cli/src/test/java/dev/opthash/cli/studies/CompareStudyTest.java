package dev.opthash.cli.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareStudyTest {
  @TempDir Path folder;
  private Path table;

  @BeforeEach
  void writeTable() throws IOException {
    table =
        Files.writeString(
            Files.createDirectory(folder.resolve("in")).resolve("my keys.csv"),
            "key,count,x\na,1,0\nb,1,5\nc,10,0\nd,21,5\n");
  }

  private Cli study(String rows, Object... flags) throws IOException {
    Path study = Files.writeString(folder.resolve("study.csv"), rows);
    return Cli.run(
        Stream.concat(
                Stream.of("compare", "--study", study, "--seeds", 1, "--time-limit", "2m"),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void listsInTheFlagsMakeEveryCombinationAndEachSchemeChecks() throws IOException {
    Cli run =
        Cli.run(
            "compare",
            table,
            "--buckets",
            "2,3",
            "--lambda",
            "1,0.5",
            "--seeds",
            1,
            "--seed",
            5,
            "--threads",
            1,
            "--time-limit",
            "2m",
            "--solver",
            "bcd",
            "--solver",
            "bcd:restarts=3",
            "--solver",
            "BCD",
            "--param",
            "bcd.restarts=2",
            "--schemes",
            folder.resolve("new/schemes"),
            "--json");
    assertThat(run.err())
        .contains(
            "8 runs (2 solvers, 4 instances, 1 seed)",
            "16 minutes",
            "bcd.restarts is given as 2 and as 3");
    JsonNode report = run.json();
    assertThat(report.get("partial").asBoolean()).isFalse();
    assertThat(report.get("summary").findValuesAsText("solver"))
        .containsExactly("bcd", "bcd:restarts=3");
    assertThat(report.at("/environment/command").asText())
        .startsWith("opthash compare '" + table + "' --buckets 2,3 ");
    JsonNode results = report.get("results");
    assertThat(
            results
                .valueStream()
                .map(row -> row.get("buckets") + " " + row.get("lambda"))
                .distinct())
        .containsExactly("2 1.0", "2 0.5", "3 1.0", "3 0.5");
    assertThat(results.at("/0/instance").asText()).isEqualTo("my keys.csv b=2 lambda=1");
    assertThat(
            Stream.of("keys", "features", "timeLimitSeconds", "threads", "seed")
                .map(name -> results.get(0).get(name).asInt()))
        .containsExactly(4, 1, 120, 1, 5);
    assertThat(results.findValuesAsText("bcd.restarts")).startsWith("2", "3");
    assertThat(results.findValuesAsText("schemeFile")).doesNotHaveDuplicates();
    for (JsonNode row : results) {
      JsonNode checked =
          Cli.run(
                  "check",
                  table,
                  row.get("schemeFile").asText(),
                  "--lambda",
                  row.get("lambda"),
                  "--json")
              .json();
      assertThat(checked.get("objective")).isEqualTo(row.get("objective"));
    }
  }

  @Test
  void aStudyFileMayComeFromASpreadsheetAndLackSomeBests() throws IOException {
    JsonNode report =
        study(
                String.join(
                    "\r\n",
                    "\uFEFFBest;File;note;Buckets;Lambda",
                    "5,5;in/my keys.csv;x;2;1",
                    ";in/my keys.csv;y;3;0,5",
                    ""),
                "--solver",
                "dp,highs:presolve=on",
                "--json")
            .json();
    JsonNode results = report.get("results");
    assertThat(results.findValuesAsText("knownBest")).containsExactly("5.5", "null");
    assertThat(results.findValuesAsText("lambda")).containsExactly("1.0", "0.5");
    assertThat(results.at("/0/gapToBest").asDouble()).isEqualTo(0.5);
    assertThat(report.at("/verdict/0").asText())
        .startsWith("CONTRADICTION")
        .endsWith("the known best, 5.5.");
    assertThat(report.at("/environment/libraries/0").asText()).matches("HiGHS \\d+\\.\\d+.*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          file,buckets,lambda                                | study.csv: it has no instances
          file,buckets / T,2                                 | study.csv:2: there is no value for lambda
          file,buckets,lambda / T,2,1 / T,2.5,1              | study.csv:3: buckets must be a whole number
          file,buckets,lambda / T,2,2                        | study.csv:2: lambda must be between 0 and 1
          file,buckets,lambda,best / T,2,1,1 / T,3,1,unknown | study.csv:3: best "unknown" is not a number
          file,buckets,lambda,best / T,2,1,-1                | study.csv:2: best must not be negative
          file,buckets,lambda / T,2,1 / T,2,1.0              | study.csv:3: line 2 has the same
          file,buckets,lambda / T,2,1 / missing.csv,2,1      | study.csv:3:
          """)
  void aBadStudyIsRefusedBeforeAnyRun(String rows, String message) throws IOException {
    Cli run = study(rows.replace(" / ", "\n").replace("T,", "in/my keys.csv,"), "--solver", "dp");
    run.isRefused(message);
    assertThat(run.err()).doesNotContain("The study has");
  }

  @Test
  void outputsAreCheckedBeforeAnyRun() throws IOException {
    String rows = "file,buckets,lambda\nin/my keys.csv,2,1\n";
    study(rows, "--report", table, "--force").isRefused("also an input");
    study(rows, "--report", folder.resolve("study.csv"), "--force").isRefused("also an input");
    study(rows, "--solver", "dp", "--schemes", table).isRefused("--schemes needs a folder");
    study(rows, "--buckets", 2).isRefused("--study gives the tables");
    Cli.run("compare", table).isRefused("--buckets");
  }

  @Test
  void aSchemeReplacesNoOtherFile() throws IOException {
    Path own = Files.writeString(folder.resolve("my_keys.csv_dp_seed0.csv"), "my notes");
    study("file,buckets,lambda\nin/my keys.csv,2,1\n", "--solver", "dp", "--schemes", folder)
        .text();
    assertThat(own).hasContent("my notes");
    assertThat(folder.resolve("my_keys.csv_dp_seed0_2.csv"))
        .content()
        .startsWith("key,count,bucket");
  }

  @Test
  void everyCommandWarnsOfAParameterWithTwoValues() {
    assertThat(
            Cli.run(
                    "solve",
                    table,
                    "--buckets",
                    2,
                    "--solver",
                    "bcd:sweeps=1:bcd.sweeps=2",
                    "--param",
                    "bcd.restarts=1",
                    "--param",
                    "bcd.restarts=4")
                .err())
        .contains("bcd.restarts is given as 1 and as 4", "bcd.sweeps is given as 1 and as 2");
    assertThat(
            Cli.run(
                    "solve",
                    table,
                    "--buckets",
                    2,
                    "--solver",
                    "bcd:sweeps=1,bcd:sweeps=2",
                    "--param",
                    "bcd.restarts=1",
                    "--param",
                    "bcd.restarts=1")
                .err())
        .isEmpty();
  }
}
