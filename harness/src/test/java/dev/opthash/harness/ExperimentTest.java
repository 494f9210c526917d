package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ExperimentTest {
  private static final String UNSEEN = "Unseen error, bucket mean";
  private static final String SAMPLED = "Unseen error, sampled";

  private static Report<?> run(Experiment experiment) {
    List<Double> progress = new ArrayList<>();
    Report<?> report = experiment.run(Scale.TINY, 0, null, progress::add);
    assertThat(progress).isSorted().endsWith(1.0);
    return report;
  }

  private static Experiment.Measurement cell(
      Report<?> report, String metric, String method, double x) {
    return report.results().stream()
        .map(Experiment.Measurement.class::cast)
        .filter(
            cell -> cell.metric().equals(metric) && cell.method().equals(method) && cell.x() == x)
        .findFirst()
        .orElseThrow();
  }

  private static double mean(Report<?> report, String metric, String method, double x) {
    return cell(report, metric, method, x).mean();
  }

  @Test
  void lambdaTradesOneErrorForTheOther() {
    Report<?> report = run(Experiment.LAMBDA);
    String exact = "dp,bcd,colgen";
    for (String chain : List.of(exact, "dp,bcd", "bcd-paper", "dp")) {
      assertThat(mean(report, "Objective", chain, 0.2))
          .isCloseTo(
              0.2 * mean(report, "Estimation error", chain, 0.2)
                  + 0.8 * mean(report, "Similarity error", chain, 0.2),
              within(1e-6))
          .isGreaterThanOrEqualTo(mean(report, "Objective", exact, 0.2) - 1e-6);
    }
    assertThat(mean(report, "Estimation error", exact, 1))
        .isLessThan(mean(report, "Estimation error", exact, 0.2));
    assertThat(mean(report, "Similarity error", exact, 1))
        .isGreaterThan(mean(report, "Similarity error", exact, 0.2));
    assertThat(report.verdict().get(0)).contains("proved 4 of 4");
  }

  @Test
  void onlyThePapersDescentDependsOnItsStart() {
    Report<?> report = run(Experiment.STARTS);
    Experiment.Measurement chain = cell(report, "Objective", "dp,bcd", 4);
    Experiment.Measurement paper = cell(report, "Objective", "bcd-paper", 4);
    assertThat(chain.standardDeviation()).isCloseTo(0, within(1e-9));
    assertThat(paper.standardDeviation()).isGreaterThan(1e-3);
    assertThat(mean(report, "Objective above the best (%)", "bcd-paper", 4))
        .isPositive()
        .isCloseTo(100 * (paper.mean() / chain.mean() - 1), within(1e-3));
  }

  @Test
  void inManyBucketsOurSearchBeatsKMeansWhichBeatsThePapers() {
    Report<?> report = run(Experiment.SEARCH);
    String metric = "Objective over the best";
    assertThat(mean(report, metric, "dp,bcd", 0.3)).isOne();
    assertThat(mean(report, metric, "k-means++", 0.3))
        .isStrictlyBetween(1.0, mean(report, metric, "bcd-paper", 0.3));
  }

  @Test
  void seeingMoreKeysLowersTheErrorOnTheOthers() {
    Report<?> report = run(Experiment.SEEN_SHARE);
    for (String chain : List.of("bcd", "dp")) {
      assertThat(mean(report, UNSEEN, chain, 0.9)).isLessThan(mean(report, UNSEEN, chain, 0.1));
    }
    // dp minds the counts alone, and bcd the features too.
    assertThat(mean(report, "Prefix error", "dp", 0.9))
        .isLessThan(mean(report, "Prefix error", "bcd", 0.9));
    assertThat(mean(report, "Prefix similarity error", "dp", 0.9))
        .isGreaterThan(mean(report, "Prefix similarity error", "bcd", 0.9));
  }

  @Test
  void eachClassifierBeatsNoneAndOurAnswerBeatsTheBucketMean() {
    Report<?> report = run(Experiment.CLASSIFIERS);
    assertThat(mean(report, SAMPLED, "none", 4)).isEqualTo(mean(report, UNSEEN, "none", 4));
    List<String> classifiers = List.of("logreg", "cart", "rf");
    for (String classifier : classifiers) {
      assertThat(mean(report, SAMPLED, classifier, 4))
          .isLessThan(mean(report, UNSEEN, classifier, 4))
          .isLessThan(mean(report, SAMPLED, "none", 4) / 2);
    }
    assertThat(classifiers).map(name -> mean(report, UNSEEN, name, 4)).doesNotHaveDuplicates();
  }

  @Test
  void theQueryLogIsScoredByDayWithThePapersEstimator() {
    Report<?> report = run(Experiment.QUERIES);
    List<Evaluation.Score> scores =
        report.results().stream().map(Evaluation.Score.class::cast).toList();
    Evaluation.Score paper = named(scores, "paper-static");
    assertThat(paper.periods()).hasSize(SimulatedQueries.DAYS);
    assertThat(paper.ranks().get(0).count()).isBetween(251L, 252L);
    assertThat(paper.averageError())
        .isLessThan(named(scores, "learned-count-min").averageError() / 10);
    List<Chart> charts = report.page().sections().get(1).charts();
    for (String day : List.of("30", "70")) {
      Evaluation.Errors errors =
          paper.periods().stream()
              .filter(period -> period.period().equals(day))
              .findFirst()
              .orElseThrow()
              .all();
      assertThat(charts)
          .extracting(Chart::title, chart -> chart.series().get("paper-static").points().get(0).y())
          .contains(
              tuple("Average error after day " + day, errors.average()),
              tuple("Weighted error after day " + day, errors.weighted()));
    }
  }

  private static Evaluation.Score named(List<Evaluation.Score> scores, String estimator) {
    return scores.stream()
        .filter(score -> score.estimator().equals(estimator))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void descentFromRandomStartsIsWorseThanTheChain() {
    Map<String, Double> excess =
        run(Experiment.DP_VS_BCD).results().stream()
            .map(Experiment.Measurement.class::cast)
            .filter(result -> result.metric().contains("above the best"))
            .collect(
                Collectors.groupingBy(
                    Experiment.Measurement::method,
                    Collectors.summingDouble(Experiment.Measurement::mean)));
    assertThat(excess.get("dp,bcd")).isZero();
    assertThat(excess.get("bcd-paper")).isGreaterThan(excess.get("dp"));
  }

  @Test
  void eachInstanceOfTheGapsHasARowUnderTheGivenLimit() {
    Report<?> report = Experiment.GAPS.run(Scale.TINY, 0, Duration.ofMillis(7500), done -> {});
    List<Experiment.Gap> rows = report.results().stream().map(Experiment.Gap.class::cast).toList();
    assertThat(rows)
        .extracting(
            Experiment.Gap::kind,
            Experiment.Gap::features,
            Experiment.Gap::buckets,
            Experiment.Gap::lambda)
        .containsExactly(
            tuple("word pairs", 0, 10, 1.0),
            tuple("word pairs", 0, 100, 1.0),
            tuple("groups, G = 1", 3, 2, 0.5),
            tuple("Zipf", 5, 3, 0.5));
    assertThat(rows).allMatch(row -> row.timeLimit() == 7.5 && row.chain().startsWith("dp"));
    Experiment.Gap first = rows.get(0);
    assertThat(first.lowerBound()).isPositive();
    assertThat(first.gap()).isCloseTo(1 - first.lowerBound() / first.objective(), within(1e-12));
    assertThat(report.verdict().get(0)).contains(Text.percent(first.gap()), "in 10 buckets");
    assertThat(report.toCsv()).startsWith("kind,keys,features,buckets,lambda,timeLimit,objective,");
  }

  @Test
  void aLibraryIsMeasuredInAChainBesideTheControlAndAlone() {
    Report<?> report = run(Experiment.LIBRARIES);
    assertThat(mean(report, "Library calls", "highs (columns)", 20)).isOne();
    assertThat(mean(report, "Library calls", "dp,bcd,no-library", 20)).isZero();
    assertThat(mean(report, "Gap (%)", "dp,bcd,highs", 20)).isZero();
    assertThat(report.verdict())
        .anyMatch(sentence -> sentence.startsWith("On one model: On 20 keys"));
  }
}
