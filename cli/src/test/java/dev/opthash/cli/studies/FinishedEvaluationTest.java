package dev.opthash.cli.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FinishedEvaluationTest {
  private static final String COUNTS =
      IntStream.range(0, 1000)
          .mapToObj(key -> "k" + key + "," + (1 + 2500 / (key + 1)))
          .collect(Collectors.joining("\n", "key,count\n", "\n"));

  @TempDir Path folder;

  private static Map<String, JsonNode> at(long memory, JsonNode report) {
    Map<String, JsonNode> scores = new HashMap<>();
    for (JsonNode score : report.get("results")) {
      assertThat(score.get("bytes").asLong()).isLessThanOrEqualTo(score.get("memory").asLong());
      if (score.get("memory").asLong() == memory) {
        scores.put(score.get("estimator").asText(), score);
      }
    }
    return scores;
  }

  private JsonNode pack(String flag, Object value) throws IOException {
    return Cli.piped(COUNTS, "pack", flag, value, "--json", "-o", folder.resolve("t")).json();
  }

  @Test
  void theLadderEndsAtTheExactTableAndTheTableIsTheOneThatPackWrites() throws IOException {
    JsonNode report = Cli.piped(COUNTS, "evaluate", "-", "--finished", "--json").json();

    long exactBytes = pack("--false-positives", "any").get("bytes").asLong();
    List<Long> budgets =
        report.findValues("memory").stream().map(JsonNode::asLong).distinct().toList();
    assertThat(budgets).hasSizeGreaterThan(1).isSorted().endsWith(exactBytes);
    assertThat(at(exactBytes, report).get("table").get("averageError").asDouble()).isZero();

    long memory = budgets.get(budgets.size() - 2);
    Map<String, JsonNode> scores = at(memory, report);
    JsonNode packed = pack("--memory", memory);
    for (String field : List.of("bytes", "averageError", "weightedError", "meanAbsentEstimate")) {
      assertThat(scores.get("table").get(field)).as(field).isEqualTo(packed.get(field));
    }
    assertThat(List.of("table", "geometric-table", "conservative-count-min", "count-min"))
        .map(name -> scores.get(name).get("averageError").asDouble())
        .isSorted();
    assertThat(scores.get("geometric-table").get("bytes").asLong()).isGreaterThan(9 * memory / 10);
    assertThat(scores.get("sketch").get("setting").asText()).isIn("static", "hybrid", "adaptive");
    assertThat(scores.get("count-min").get("falsePositiveRate").asDouble()).isEqualTo(1);
    assertThat(report.get("verdict").toString()).contains("table wins in average", "Absent keys");
  }

  @Test
  void aBudgetTooSmallForASketchLeavesItOutAndSaysSo() {
    assertThat(
            Cli.piped(COUNTS, "evaluate", "-", "--finished", "--memory", 50)
                .text()
                .replace('\n', ' '))
        .contains("At 50 B there is no sketch", "geometric-table");
    Cli.piped(COUNTS, "evaluate", "-", "--finished", "--memory", 5).isRefused("least that works");
  }

  @Test
  void flagsThatDoNotFitAreRefusedUnread() {
    Cli.unfed("evaluate", "-").isRefused("needs --memory");
    Cli.unfed("evaluate", "-", "--finished", "--prefix", "10%").isRefused("takes no --prefix");
  }
}
