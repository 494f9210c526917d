package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.learn.Learner;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.datasketches.common.ArrayOfStringsSerDe;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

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
        .hasSize(10)
        .allMatch(score -> score.bytes() <= 3000 || score.estimator().equals("paper-static"));

    assertThat(of(report, "learned-count-min").ranks().get(0).relativeError()).isZero();
    assertThat(of(report, "hybrid").weightedError())
        .isLessThan(of(report, "space-saving").weightedError() / 2);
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

  @Test
  void conservativeUpdatesLieBetweenTheTruthAndPlainCountMin() {
    long[] hashes = new SplittableRandom(1).longs(200).toArray();
    CountMin plain = new CountMin(hashes, 400, 4, false, new int[200], 0);
    CountMin conservative = new CountMin(hashes, 400, 4, true, new int[200], 0);
    IntStream.range(0, 2000)
        .forEach(
            row -> Stream.of(plain, conservative).forEach(sketch -> sketch.update(row % 200, 1)));
    assertThat(IntStream.range(0, 200))
        .allSatisfy(
            key -> assertThat(conservative.estimate(key)).isBetween(10.0, plain.estimate(key)));
    assertThat(IntStream.range(0, 200).mapToDouble(conservative::estimate).sum())
        .isLessThan(IntStream.range(0, 200).mapToDouble(plain::estimate).sum());
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_21)
  void theSizeOfDataSketchesIsThatOfItsBytes() {
    ItemsSketch<String> sketch = new ItemsSketch<>(64);
    for (double draw : new Random(1).doubles(3000).toArray()) {
      assertThat(FrequentItems.serialisedBytes(sketch))
          .isEqualTo(sketch.toByteArray(new ArrayOfStringsSerDe()).length);
      sketch.update("clé " + (int) Math.pow(500, draw));
    }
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

  @Test
  void theReportSaysWhenDataSketchesLeavesMuchOfItsMemory() {
    Evaluation.Errors none = new Evaluation.Errors(0, 0);
    List<Evaluation.Score> scores = new ArrayList<>();
    for (long memory : new long[] {4000, 2000}) {
      for (String name : List.of("hybrid", "datasketches")) {
        scores.add(
            new Evaluation.Score(name, memory, 1800, "", 0, 0, none, none, List.of(), List.of()));
      }
    }
    assertThat(
            new EvaluationPage(scores, false)
                .report("", "", 0, Map.of(scores.get(1), 1000L))
                .toText()
                .replace('\n', ' '))
        .contains("datasketches used only 25% of 4 KB:");
    assertThat(new EvaluationPage(scores.subList(2, 4), false).report("", "", 0, Map.of()).toText())
        .doesNotContain("only");
  }

  @Test
  void spaceSavingAnswersWithTheCountSinceAdmission() {
    SpaceSaving summary = new SpaceSaving(4, 16);
    IntStream.of(0, 0, 0, 0, 0, 1, 1, 2, 2).forEach(key -> summary.update(key, 1));
    assertThat(IntStream.range(0, 4).mapToDouble(summary::estimate))
        .containsExactly(5.0, 1.0, 2.0, 1.0);
  }
}
