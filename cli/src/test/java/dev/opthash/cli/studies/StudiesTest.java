package dev.opthash.cli.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudiesTest {
  @TempDir Path folder;

  private static JsonNode score(JsonNode report, String estimator, long memory) {
    return report
        .get("results")
        .valueStream()
        .filter(
            score ->
                score.get("estimator").asText().equals(estimator)
                    && score.get("memory").asLong() == memory)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void generatedFilesFeedTheOtherCommands() throws IOException {
    Path groups = folder.resolve("groups.tsv");
    Cli.run("generate", "groups", "--groups", 2, "-o", groups).text();
    JsonNode runs =
        Cli.run(
                "compare",
                groups,
                "--buckets",
                3,
                "--lambda",
                0.5,
                "--solver",
                "dp,colgen",
                "--seeds",
                1,
                "--json",
                "--report",
                folder.resolve("r.csv"))
            .json()
            .get("results");
    assertThat(runs.findValuesAsText("status")).containsExactly("OPTIMAL");
    assertThat(folder.resolve("r.csv")).content().startsWith("instance,solver,");
    Path log = folder.resolve("log.csv.gz");
    assertThat(Cli.run("generate", "queries", "--scale", 0.001, "-o", log).err())
        .contains("simulated");
    assertThat(
            score(
                    Cli.run("evaluate", log, "--period", "day", "--memory", "9KB", "--json").json(),
                    "hybrid",
                    9000)
                .get("periods"))
        .hasSize(90);
    assertThat(Cli.run("evaluate", groups, "--memory", "1KB").text())
        .containsOnlyOnce("Estimator  ")
        .contains("At 1 KB: ");
    Cli.run("evaluate", log, "--memory", "9KB", "--prefix", "120%").isRefused("--prefix");
    Cli.run("experiment", "6").isRefused("dp-vs-bcd", "gaps");
    Cli.run("experiment", "lambda", "--time-limit", "1s").isRefused("sizes and gaps");
    Cli.run("experiment", "gaps", "--time-limit", "0").isRefused("time limit");
  }

  @Test
  void theDemoShowsTheThreeJobsOnOneScreen() {
    String screen = Cli.run("demo").text();
    assertThat(screen)
        .containsSubsequence("SOLVE", "highs", "OPTIMAL", "PACK", "simulated", "exact", "COUNT")
        .containsPattern("www\\S+ +([\\d,]+) +\\1\\n");
    assertThat(screen.lines()).hasSizeLessThan(24).allMatch(line -> line.length() <= 80);
  }

  @ParameterizedTest
  @CsvSource({"kjv-bigrams.txt.gz,10%", "wiki-top-2012.tsv.gz,2960"})
  void realStreamsMeetTheTargets(String stream, String prefix) throws IOException {
    JsonNode report =
        Cli.run(
                "evaluate",
                Cli.shared("data/" + stream),
                "--prefix",
                prefix,
                "--memory",
                "4KB,120KB",
                "--solver",
                "dp,bcd",
                "--json")
            .json();
    for (String metric : List.of("averageError", "weightedError")) {
      for (long memory : new long[] {4000, 120_000}) {
        assertThat(score(report, "hybrid", memory).get(metric).asDouble())
            .isLessThan(
                score(report, "space-saving", memory).get(metric).asDouble()
                    / (metric.startsWith("average") ? 1.35 : 2.5));
      }
      for (String rival : List.of("rap", "heavyguardian")) {
        assertThat(score(report, "count", 120_000).get(metric).asDouble())
            .isLessThan(score(report, rival, 120_000).get(metric).asDouble() / 1.3);
      }
      assertThat(score(report, "static", 4000).get(metric).asDouble())
          .isLessThan(
              score(report, "count-min", 4000).get(metric).asDouble()
                  / (metric.startsWith("average") ? 20 : 2));
    }
  }
}
