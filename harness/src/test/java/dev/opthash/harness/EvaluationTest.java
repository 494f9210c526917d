package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.learn.Learner;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static Evaluation.Score of(Report<Evaluation.Score> report, String estimator) {
    return report.results().stream()
        .filter(score -> score.estimator().equals(estimator))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theMetricsAreThePapers() {
    Recording stream = new Recording(List.of());
    stream.period("monday");
    stream.add("a", 6);
    stream.add("b", 1);
    stream.period("tuesday");
    stream.add("b", 1);
    stream.add("c", 4);
    Evaluation.Score zero = of(new Evaluation(List.of(2000L)).run("days", stream), "zero");
    assertThat(zero.averageError()).isEqualTo(4);
    assertThat(zero.weightedError()).isEqualTo((36 + 4 + 16) / 12.0);
    assertThat(zero.seen()).isEqualTo(new Evaluation.Errors(4, 5));
    assertThat(zero.unseen()).isEqualTo(new Evaluation.Errors(4, 4));
    assertThat(zero.periods().get(1).all()).isEqualTo(new Evaluation.Errors(3, 20 / 6.0));
    assertThat(zero.ranks()).containsExactly(new Evaluation.RankScore(1, 6, 1));
    assertThatThrownBy(() -> stream.period("monday")).hasMessageContaining("time order");
  }

  @Test
  void allKeepToTheMemoryAndTheHybridModeWins() {
    Recording log = new Recording(List.of());
    SimulatedQueries.generate(0.005, 1, (day, text) -> log.add(text, 1));
    Report<Evaluation.Score> report =
        new Evaluation(List.of(3000L))
            .withLearner(new Learner().withSolver(Solvers.chain("dp")), SolveOptions.defaults())
            .withPaperAccounting()
            .run("log", log);
    assertThat(report.results())
        .hasSize(17)
        .allMatch(score -> score.bytes() <= 3000 || score.estimator().equals("paper-static"));

    assertThat(of(report, "learned-count-min").ranks().get(0).relativeError()).isZero();
    assertThat(of(report, "hybrid").weightedError())
        .isLessThan(of(report, "space-saving").weightedError() / 2);
  }

  @Test
  void heavyAndAbsentKeysAreInEveryReport() throws IOException {
    Recording stream = new Recording(List.of());
    IntStream.rangeClosed(1, 2000).forEach(rank -> stream.add("k" + rank, 3000 - rank));
    Report<Evaluation.Score> report = new Evaluation(List.of(100_000L)).run("ranks", stream);
    Map<String, JsonNode> byName = new HashMap<>();
    Json.read(report.toJson(), JsonNode.class)
        .path("results")
        .forEach(result -> byName.put(result.path("estimator").asText(), result));

    assertThat(byName.get("count").path("top100Precision").asDouble()).isEqualTo(1);
    assertThat(byName.get("count").path("largestAbsentEstimate").asDouble()).isZero();
    assertThat(byName.get("space-saving").path("meanAbsentEstimate").asDouble()).isEqualTo(1);
    // With all estimates equal, the listed keys are a random twentieth, and a random half.
    assertThat(byName.get("zero").path("top100Precision").asDouble()).isBetween(0.0, 0.15);
    assertThat(byName.get("zero").path("top1000Precision").asDouble()).isBetween(0.45, 0.55);
    assertThat(report.toCsv().lines().findFirst())
        .get()
        .asString()
        .endsWith("meanAbsentEstimate,largestAbsentEstimate");
    assertThat(report.toHtml()).contains("Heavy and absent keys");
  }

  @Test
  void nothingAfterThePrefixReachesTheLearner() {
    List<Evaluation.PeriodScore> firstPeriods = new ArrayList<>();
    for (int future = 1; future <= 2; future++) {
      Recording stream = new Recording(List.of());
      for (int day = 0; day < 2; day++) {
        stream.period("day " + day);
        new Random((long) day * future)
            .doubles(5000)
            .forEach(draw -> stream.add("k" + (int) Math.pow(2000, draw), 1));
      }
      firstPeriods.add(
          of(
                  new Evaluation(List.of(600L))
                      .withLearner(
                          new Learner().withSolver(Solvers.chain("dp")), SolveOptions.defaults())
                      .run("days", stream),
                  "static")
              .periods()
              .get(0));
    }
    assertThat(firstPeriods.get(0).all().average()).isPositive();
    assertThat(firstPeriods.get(1)).isEqualTo(firstPeriods.get(0));
  }

  /** One key of count 500, and 2,000 keys of the given count. */
  private static Report<Evaluation.Score> onALongTail(long count, long memory) {
    Recording stream = new Recording(List.of());
    stream.add("heavy", 500);
    IntStream.range(0, 2000).forEach(key -> stream.add("k" + key, count));
    return new Evaluation(List.of(memory))
        .withLearner(new Learner().withSolver(Solvers.chain("dp")), SolveOptions.defaults())
        .run("tail", stream);
  }

  @Test
  void dataSketchesAnswersOneForAKeyThatItDoesNotHoldWhereThatIsBetter() {
    Evaluation.Score ones = of(onALongTail(1, 1000), "datasketches");
    assertThat(ones.setting()).endsWith("at least 1");
    assertThat(ones.unseen().average()).isZero();
    Evaluation.Score zeros = of(onALongTail(0, 1000), "datasketches");
    assertThat(zeros.setting()).doesNotContain("at least");
    assertThat(zeros.averageError()).isZero();
  }
}
